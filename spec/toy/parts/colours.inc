include "misc"

data colour = red | green | blue
brighter red = green
brighter green = blue
