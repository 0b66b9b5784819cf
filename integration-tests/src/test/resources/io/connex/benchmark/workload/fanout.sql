-- name: f1_two_children
SELECT t.priority, COUNT(*) AS n, AVG(p.price) AS mean_price, SUM(p.price * t.priority) AS weighted
FROM tickets t JOIN purchases p ON p.customer = t.customer
GROUP BY t.priority ORDER BY t.priority;

-- name: f2_distinct_counts
SELECT c.id, COUNT(DISTINCT p.product) AS products, COUNT(DISTINCT v.channel) AS channels
FROM customers c
LEFT JOIN purchases p ON p.customer = c.id
LEFT JOIN visits v ON v.customer = c.id
GROUP BY c.id ORDER BY products DESC, c.id LIMIT 50;

-- name: f3_visits_before_buying
SELECT v.channel, COUNT(*) AS n
FROM visits v JOIN purchases p ON p.customer = v.customer AND v.visited < p.bought
GROUP BY v.channel;
