-- A join that fans out: each city's sales, paired with all sales of that product on that day
SELECT b.city, COUNT(*) AS pairs, SUM(other.qty) AS paired_qty
FROM branch b
JOIN sale own ON own.person = b.person
JOIN sale other ON other.product = own.product AND other.sold_on = own.sold_on
GROUP BY b.city
ORDER BY b.city;
