# A capital letter, with any digits after it, is an unknown. One constraint a line.
XabY = YbaX
X != Y
|X| >= |Y| + 2      # lengths: linear, with = != < <= > >=
Y in b(ab)+         # or: not in
