kind: equation
version: 1
constraints:
  - "XaY = YaX"
  - "|X| + |Y| >= 7"
max_length: 3
