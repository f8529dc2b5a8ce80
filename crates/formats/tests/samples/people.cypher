// Staff
MATCH (n) DETACH DELETE n;
CREATE CONSTRAINT one FOR (p:Person) REQUIRE p.name IS UNIQUE;
CREATE (ann:Person:`Head ``A``` {name: 'Zo\u00eb\'s; café', age: 34, tags: ['a'], born: date("1990-01-02")}),
       (bob:Person {name: "Bob", pay: -1.5e3, ok: TRUE, boss: null})
CREATE (ann)<-[:knows {since: 2001}]-(bob);
MERGE (f:Firm {name: 'Acme'}) ON CREATE SET f.size = 1 ON MATCH SET f.size = 2;
MATCH (p:Person), (f:Firm) WHERE p.age = 34 AND f.name = 'Acme' MERGE (p)-[:works_at]->(f);
UNWIND [{who: 'Bob'}] AS row MATCH (p {name: row.who}) MERGE (f:Firm {name: 'Acme'}) CREATE (p)-[:left]->(f);
MATCH (a)-[r]->(b) RETURN a, b LIMIT 10
