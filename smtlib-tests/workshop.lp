\ Chairs are whole, and glue is not.
Maximize
 profit: 2.5 chair + glue + 4
Subject To
 wood: 3 chair + 3 glue <= 20
 pair: 0 <= chair - glue <= 4
General
 chair
End
