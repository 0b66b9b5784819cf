package io.connex.source;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The caller's connection as Connex's own statements use it, with the driver's oddities evened out.
 *
 * @param states gives the SQLState that an error has, or should have had
 */
public record VendorConnection(
    Connection connection, Function<SQLException, @Nullable String> states) {}
