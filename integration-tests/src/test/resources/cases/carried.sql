# The cases that carried.test runs under each kind of snapshot.

@memory every column of the parent
SELECT p.*, COUNT(DISTINCT s.id), COUNT(DISTINCT r.n) FROM person p LEFT JOIN story s ON s.person = p.id LEFT JOIN remark r ON r.person = p.id GROUP BY p.id

@memory a page of parents
SELECT p.*, COUNT(s.id) AS n FROM person p LEFT JOIN story s ON s.person = p.id GROUP BY p.id ORDER BY n DESC, p.id LIMIT 2 OFFSET 1

@memory named in GROUP BY beside the key
SELECT p.id, p.doc, p.tags, SUM(s.n) FROM person p JOIN story s ON s.person = p.id GROUP BY p.id, p.doc, p.tags

@memory equal values of two parents stay apart where the key is not shown
SELECT p.doc, COUNT(*) FROM person p JOIN story s ON s.person = p.id GROUP BY p.doc, p.id

@memory DISTINCT beside the key
SELECT DISTINCT p.id, p.doc, p.tags FROM person p JOIN story s ON s.person = p.id JOIN remark r ON r.person = p.id ORDER BY p.id LIMIT 2

@memory DISTINCT over the groups
SELECT DISTINCT p.tags, COUNT(*) > 0 FROM person p JOIN story s ON s.person = p.id GROUP BY p.id, p.tags ORDER BY 1 LIMIT 3

@memory the parent is optional
SELECT p.id, p.doc, p.tags, COUNT(*) FROM story s LEFT JOIN person p ON s.person = p.id AND p.id <> 2 GROUP BY p.id, p.doc, p.tags

@memory the parent is optional on a page
SELECT p.id, p.doc, COUNT(*) FROM story s LEFT JOIN person p ON s.person = p.id GROUP BY p.id, p.doc ORDER BY p.id NULLS FIRST LIMIT 2

@memory the key follows from an equality
SELECT s.person, p.doc, COUNT(*) FROM story s LEFT JOIN person p ON s.person = p.id GROUP BY s.person, p.doc

@memory two parents from one table
SELECT a.doc, b.tags, a.id, b.id, COUNT(*) FROM person a JOIN story s ON s.person = a.id JOIN person b ON b.id = s.n GROUP BY a.id, b.id, a.doc, b.tags

@memory a key of two columns
SELECT e.doc, COUNT(*) FROM edition e JOIN story s ON s.person = e.person GROUP BY e.person, e.code, e.doc

@memory in HAVING and ORDER BY
SELECT p.id, COUNT(*) FROM person p JOIN story s ON s.person = p.id GROUP BY p.id, p.tags HAVING p.tags IS NOT NULL ORDER BY p.tags DESC, p.id LIMIT 2

@memory in a window, and in an aggregate as well
SELECT p.id, RANK() OVER (ORDER BY p.tags), COUNT(p.tags), SUM(CARDINALITY(p.tags) * s.n) FROM person p JOIN story s ON s.person = p.id GROUP BY p.id, p.tags ORDER BY 1 LIMIT 3

@memory no group, by a parameter
SELECT p.doc, COUNT(*) FROM person p JOIN story s ON s.person = p.id WHERE s.n > ? GROUP BY p.id, p.doc ORDER BY p.id LIMIT ?
@param int 100
@param int 5

@memory counted by an outer block
SELECT COUNT(*), MAX(n) FROM (SELECT p.id, p.doc, COUNT(*) AS n FROM person p JOIN story s ON s.person = p.id GROUP BY p.id, p.doc) t

@memory read by an outer block
SELECT CARDINALITY(tags), COUNT(doc), SUM(n) FROM (SELECT p.id, p.doc, p.tags, COUNT(*) AS n FROM person p JOIN story s ON s.person = p.id GROUP BY p.id, p.doc, p.tags) t GROUP BY CARDINALITY(tags)

@declined no key is grouped
SELECT p.tags, COUNT(*) FROM person p JOIN story s ON s.person = p.id GROUP BY p.tags
@reason not read into memory

@declined half of a key is grouped
SELECT e.doc, COUNT(*) FROM edition e JOIN story s ON s.person = e.person GROUP BY e.person, e.doc
@reason not read into memory

@memory/postgresql computed with, under the column's type and collation
SELECT p.doc->'n', p.tags[1] < 'B', p.words[1] < 'B', p.bits || B'1', p.codes, p.pause * COUNT(*), to_jsonb(p.home), p.nick = 'ANN', p.rates[1] * 3, p.raw->>'a' FROM person p JOIN story s ON s.person = p.id GROUP BY p.id ORDER BY p.id LIMIT 9

@memory/postgresql an expression in GROUP BY
SELECT p.doc->'n', ARRAY[p.name], COUNT(*) FROM story s LEFT JOIN person p ON s.person = p.id GROUP BY p.id, p.doc->'n', ARRAY[p.name]

@memory/postgresql in a subquery whose WITH table has the table's name
SELECT (WITH person AS (SELECT 1 AS id, 2 AS doc) SELECT p.doc FROM person), COUNT(*) FROM person p JOIN story s ON s.person = p.id GROUP BY p.id ORDER BY p.id LIMIT 2

@memory/postgresql unnested
SELECT p.id, unnest(p.tags), COUNT(*) FROM person p JOIN story s ON s.person = p.id GROUP BY p.id ORDER BY 1, 2 LIMIT 3

@memory/postgresql each grouping set has the key
SELECT p.doc, s.n, COUNT(*) FROM person p JOIN story s ON s.person = p.id GROUP BY p.id, ROLLUP (s.n)

@declined/postgresql rolled up
SELECT p.id, p.doc, COUNT(*) FROM person p JOIN story s ON s.person = p.id GROUP BY ROLLUP (p.id, p.doc)
@reason jsonb

@declined/postgresql asked for by GROUPING
SELECT GROUPING(p.doc), COUNT(*) FROM person p JOIN story s ON s.person = p.id GROUP BY p.id, p.doc
@reason jsonb
