CREATE TABLE customers (id INTEGER PRIMARY KEY, region VARCHAR(20));
CREATE TABLE purchases (id INTEGER PRIMARY KEY, customer INTEGER, product INTEGER, bought DATE, price NUMERIC(8, 2));
CREATE TABLE visits (id INTEGER PRIMARY KEY, customer INTEGER, channel VARCHAR(20), visited DATE, seconds INTEGER);
CREATE TABLE tickets (id INTEGER PRIMARY KEY, customer INTEGER, priority INTEGER);
CREATE TABLE referrals (src INTEGER, dst INTEGER);
