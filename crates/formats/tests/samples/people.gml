# Staff
Creator "yFiles"
graph [
  node [ id 1 label "Zo&#235; &amp; co" type "Person" age 34 pay 1.E3 size NAN zip "007" graphics [ x 1.0 ] ]
  node [ id 2 label "Café" type "Firm" ]
  edge [ source 1 target 2 label "works_at" weight 2 ]
  directed 1
]
