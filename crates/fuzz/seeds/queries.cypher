// Staffed
MATCH p = (f:Firm {city: 'Os\u006co'})-[w:employs]->(e:Engineer WHERE 30 <= e.age < 0x40)
WHERE NOT (e.pay > 1.5e3 OR e.`left`) AND f.name STARTS WITH "A" AND NOT e.rank IN [1, -2]
  AND COUNT { (e)-[:holds]->(l:Licence) WHERE (l)<-[:issued]-(:Board) } = 2
  AND NOT EXISTS { MATCH (e)<-[:about]-(c:Complaint) WHERE c.day >= date('2020-01-01') RETURN c }
RETURN DISTINCT f, toUpper(e.name) AS name ORDER BY name DESC LIMIT 3;
MATCH (a:A)-[:r]->(b:B), (b)-[:r]->(c:A) /* a copy of b */
WHERE COUNT { MATCH (d:B) WHERE EXISTS { MATCH (a)-[:r]->(d) } AND (d)-[:r]->(:A) } >= 2 RETURN *
