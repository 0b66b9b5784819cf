-- For H2: 40 people in 5 cities, 20 products, and 100,000 sales over 200 days.
-- The seed makes every run generate the same rows.
SET @seeded = RAND(2025);

INSERT INTO branch
SELECT ARRAY['Boston', 'Bordeaux', 'Lima', 'Osaka', 'Santiago'][MOD(n, 5) + 1], 'p' || n
FROM SYSTEM_RANGE(1, 40) AS numbers (n);

INSERT INTO price
SELECT n, 1 + RAND() * 49
FROM SYSTEM_RANGE(1, 20) AS numbers (n);

INSERT INTO sale
SELECT 'p' || CAST(1 + FLOOR(RAND() * 40) AS INT),
       DATEADD(DAY, CAST(FLOOR(RAND() * 200) AS INT), DATE '2025-01-01'),
       1 + FLOOR(RAND() * 20),
       1 + FLOOR(RAND() * 9)
FROM SYSTEM_RANGE(1, 100000);

ANALYZE;
