CREATE INDEX ON purchases (customer);
CREATE INDEX ON purchases (product);
CREATE INDEX ON visits (customer);
CREATE INDEX ON tickets (customer);
CREATE INDEX ON referrals (src, dst);
CREATE INDEX ON referrals (dst);
