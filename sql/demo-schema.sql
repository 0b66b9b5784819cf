-- The example schema of Figueira and Freire, "Project-connex Decompositions and
-- Tractability of Aggregate Group-by Conjunctive Queries".
CREATE TABLE branch (
  city   VARCHAR(20) NOT NULL,
  person VARCHAR(20) PRIMARY KEY
);

CREATE TABLE price (
  product INT PRIMARY KEY,
  amount  DECIMAL(6, 2) NOT NULL
);

CREATE TABLE sale (
  person  VARCHAR(20) NOT NULL,
  sold_on DATE NOT NULL,
  product INT NOT NULL,
  qty     INT NOT NULL
);

-- The indexes that the database's own plans want.
CREATE INDEX sale_by_person ON sale (person);
CREATE INDEX sale_by_product_and_day ON sale (product, sold_on);
