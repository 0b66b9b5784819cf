-- name: g1_chains
SELECT COUNT(*) AS n FROM referrals a JOIN referrals b ON b.src = a.dst JOIN referrals c ON c.src = b.dst;

-- name: g2_triangles
SELECT COUNT(*) AS n
FROM referrals a JOIN referrals b ON b.src = a.dst JOIN referrals c ON c.src = b.dst AND c.dst = a.src;
