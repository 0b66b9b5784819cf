-- The database does these well, so Connex must not slow them down.

-- name: k1_key_join
SELECT c.region, SUM(p.price) AS revenue
FROM purchases p JOIN customers c ON c.id = p.customer
GROUP BY c.region ORDER BY c.region;

-- name: k2_one_customer
SELECT COUNT(*) AS n FROM purchases p JOIN visits v ON v.customer = p.customer WHERE p.customer = 150;
