-- The paper's Q': each city's turnover if all its people had their best day at once
SELECT city, SUM(best_day) AS turnover_bound
FROM (SELECT city, person, MAX(takings) AS best_day
      FROM (SELECT b.city, b.person, s.sold_on, SUM(s.qty * p.amount) AS takings
            FROM branch b
            JOIN sale s ON s.person = b.person
            JOIN price p ON p.product = s.product
            GROUP BY b.city, b.person, s.sold_on) days
      GROUP BY city, person) people
GROUP BY city
ORDER BY city;
