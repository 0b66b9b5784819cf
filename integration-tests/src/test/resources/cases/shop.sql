# A parent with several children. Some rows have no partner, some a NULL key, and some a twin.
@setup
CREATE TABLE customer (id INT PRIMARY KEY, name VARCHAR(20), region VARCHAR(10), credit NUMERIC(8,2), since DATE);
CREATE TABLE orders (id INT PRIMARY KEY, customer_id INT, qty INT, price NUMERIC(8,2), placed DATE);
CREATE TABLE visit (customer_id INT, page VARCHAR(10), seconds INT);
CREATE TABLE refund (order_id INT, customer_id INT, amount NUMERIC(8,2));
CREATE TABLE vacant (customer_id INT, n INT);
INSERT INTO customer VALUES
  (1, 'Ann', 'north', 100.00, DATE '2020-01-10'), (2, 'Bob', 'north', -20.50, DATE '2020-06-01'),
  (3, 'Cy', 'south', NULL, DATE '2021-02-03'), (4, 'Di', NULL, 5.25, NULL), (5, 'Ed', 'west', 0.00, DATE '2019-12-31');
INSERT INTO orders VALUES
  (10, 1, 2, 9.99, DATE '2021-01-05'), (11, 1, -1, 4.50, DATE '2021-01-20'), (12, 1, 2, NULL, DATE '2021-03-01'),
  (13, 2, 5, 1.25, DATE '2020-05-01'), (14, 3, NULL, 7.00, NULL), (15, NULL, 3, 2.00, DATE '2021-03-09'),
  (16, 9, 1, 3.00, DATE '2021-04-01'), (17, 4, 4, 4.50, DATE '2021-04-02');
INSERT INTO visit VALUES
  (1, 'home', 10), (1, 'home', 10), (1, 'cart', -3), (2, 'home', NULL), (2, 'help', 7), (3, NULL, 2),
  (NULL, 'home', 1), (8, 'cart', 4);
INSERT INTO refund VALUES (10, 1, 1.00), (10, 1, 2.50), (13, 2, NULL), (NULL, 3, 4.00), (99, NULL, 6.00);
