-- name: n1_best_channel
SELECT region, MAX(revenue) AS best
FROM (SELECT c.region, v.channel, c.id, SUM(p.price) AS revenue
      FROM customers c JOIN visits v ON v.customer = c.id JOIN purchases p ON p.customer = c.id
      GROUP BY c.region, v.channel, c.id) per_channel
GROUP BY region ORDER BY region;

-- name: n2_sum_of_peaks
SELECT SUM(peak) AS total
FROM (SELECT customer, MAX(seconds) AS peak
      FROM (SELECT p.customer, p.bought, SUM(v.seconds) AS seconds
            FROM purchases p JOIN visits v ON v.customer = p.customer
            GROUP BY p.customer, p.bought) per_day
      GROUP BY customer) per_customer;
