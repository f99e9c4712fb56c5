// showChart draws a chart.View into an element, and lets the buttons of its legend switch series.
// It adds to the options only what needs a function or the size of the screen, or what go-echarts has no field for.
const showChart = (() => {
  // Sizes, in pixels. A letter's width is a generous mean.
  const fontSize = 13, letter = 8, lineHeight = 16, gap = 8;
  const top = 30, bottom = 48, right = 20, xTickRoom = 70, yTickRoom = 42, leastHeight = 270;
  // So many ticks are allowed however small the room, so that some are left.
  const leastTicks = 4;
  // Shares of the chart's width.
  const plotHeight = 0.56, rowNameWidth = 0.45;
  // Beyond so many points, elements of SVG are slow.
  const mostForSVG = 1000;

  const multiples = (step, low, high) => {
    const first = Math.ceil(low / step), count = Math.floor(high / step) - first + 1;
    return Array.from({length: count}, (_, i) => (first + i) * step);
  };

  const evenTicks = (axis, low, high, most) => {
    const least = (high - low) / most, power = 10 ** Math.floor(Math.log10(least));
    const step = [1, 2, 5, 10].map(digit => digit * power).find(step => step >= least);
    return multiples(axis.whole ? Math.max(step, 1) : step, low, high);
  };

  const logTicks = (axis, low, high, most) => {
    if (high - low < 1) {
      return evenTicks(axis, 10 ** low, 10 ** high, most).map(Math.log10);
    }
    const exponents = multiples(1, Math.floor(low), high);
    for (const digits of [[1, 2, 5], [1, 3]]) {
      const ticks = exponents.flatMap(exponent => digits.map(digit => exponent + Math.log10(digit)));
      const shown = ticks.filter(tick => low <= tick && tick <= high);
      if (shown.length <= most) return shown;
    }
    return multiples(Math.ceil((high - low) / most), low, high);
  };

  const numeral = (axis, place) => {
    const value = Number((axis.log ? 10 ** place : place).toPrecision(12));
    const plain = String(value), short = value.toExponential().replace("e+", "e");
    return plain.length > 7 && short.length < plain.length - 2 ? short : plain;
  };

  // ticked returns the options that put round values on the part of an axis that is in view.
  const ticked = (axis, [low, high], most) => {
    const customValues = (axis.log ? logTicks : evenTicks)(axis, low, high, Math.max(leastTicks, Math.floor(most)));
    const axisLabel = {customValues, formatter: place => numeral(axis, place), hideOverlap: true};
    return {axisLabel, axisTick: {show: true, customValues}};
  };

  const named = room => ({nameTextStyle: {fontSize, color: "#1a1a1a"}, nameTruncate: {maxWidth: room}});

  const widest = texts => letter * Math.max(1, ...texts.map(text => text.length));

  // rowLayout and valueLayout return the options of the y axis, its width, and the height of the plot.
  const rowLayout = (names, width) => {
    const room = Math.min(widest(names), rowNameWidth * width);
    const pitch = lineHeight * Math.ceil(widest(names) / room) + gap;
    const yAxis = {axisLabel: {width: room, overflow: "break", interval: 0, lineHeight}, axisTick: {show: false}};
    return {yAxis, left: room + 2 * gap, height: pitch * names.length};
  };

  const valueLayout = (axis, range, width) => {
    const height = Math.max(leastHeight, Math.round(plotHeight * width));
    const ticks = ticked(axis, range, height / yTickRoom);
    const nameGap = widest(ticks.axisTick.customValues.map(place => numeral(axis, place))) + 2 * gap;
    return {yAxis: {...ticks, ...named(height + top), nameGap}, left: nameGap + lineHeight + gap / 2, height};
  };

  // layout returns the size of a chart, and the options that depend on it and on the ranges in view.
  const layout = (view, width, xRange, yRange) => {
    const rows = view.options.yAxis[0].data;
    const {yAxis, left, height} = rows ? rowLayout(rows, width) : valueLayout(view.y, yRange, width);
    const across = width - left - right;
    const xAxis = {...ticked(view.x, xRange, across / xTickRoom), ...named(across + 2 * right)};
    return {size: {width, height: top + height + bottom}, options: {grid: {left, right, top, bottom}, xAxis: [xAxis], yAxis: [yAxis]}};
  };

  // A tip is an element, since ECharts would take a string for HTML.
  const tip = point => Object.assign(document.createElement("div"), {className: "tip", textContent: point.name});

  const addBehaviour = options => {
    Object.assign(options.tooltip, {formatter: tip, confine: true, transitionDuration: 0});
    const zoom = options.toolbox.feature.dataZoom;
    zoom.filterMode = "none"; // lines must still run to the points that are out of view
    delete zoom.icon; // go-echarts writes null, which would hide the icons
    if (options.yAxis[0].data) zoom.yAxisIndex = false;
    for (const series of options.series) series.silent = series.symbol === "none";
  };

  const draw = (element, view) => {
    const {options} = view;
    const [x] = options.xAxis, [y] = options.yAxis;
    const fitted = layout(view, element.clientWidth, [x.min, x.max], [y.min, y.max]);
    addBehaviour(options);
    options.grid = fitted.options.grid;
    echarts.util.merge(x, fitted.options.xAxis[0], true);
    echarts.util.merge(y, fitted.options.yAxis[0], true);
    const points = options.series.reduce((sum, series) => sum + series.data.length, 0);
    const chart = echarts.init(element, null, {renderer: points > mostForSVG ? "canvas" : "svg", ...fitted.size});
    chart.setOption(options);
    return chart;
  };

  const keepFitted = (chart, element, view) => {
    const inView = name => chart.getModel().getComponent(name).axis.scale.getExtent();
    const current = () => layout(view, element.clientWidth, inView("xAxis"), inView("yAxis"));
    chart.on("datazoom", () => chart.setOption(current().options));
    addEventListener("resize", () => {
      if (element.clientWidth === chart.getWidth()) return;
      const {size, options} = current();
      chart.setOption(options);
      chart.resize(size);
    });
  };

  // A mouse zooms at once. A finger must be able to scroll the page, so it has to choose the tool first.
  const zoomByMouse = (chart, element) => {
    const chooseTool = event => {
      if (event.pointerType !== "mouse") return;
      element.removeEventListener("pointerenter", chooseTool);
      chart.dispatchAction({type: "takeGlobalCursor", key: "dataZoomSelect", dataZoomSelectActive: true});
    };
    element.addEventListener("pointerenter", chooseTool);
  };

  const switchSeries = (chart, button) => {
    const shown = button.getAttribute("aria-pressed") !== "true";
    button.setAttribute("aria-pressed", shown);
    chart.dispatchAction({type: shown ? "legendSelect" : "legendUnSelect", name: button.dataset.series});
  };

  return (element, view, legend) => {
    const chart = draw(element, view);
    keepFitted(chart, element, view);
    zoomByMouse(chart, element);
    for (const button of legend) button.addEventListener("click", () => switchSeries(chart, button));
  };
})();
