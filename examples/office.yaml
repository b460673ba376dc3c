# An office floor of 21 by 12.5 m, drawn for Cordon. The dock is in the lobby, at 1.2,-0.5.
image: office.png
mode: trinary
resolution: 0.05
origin: [-2.6, -6.5, 0]
negate: 0
occupied_thresh: 0.65
free_thresh: 0.196
