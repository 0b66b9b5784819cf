package io.connex.route;

/**
 * The {@code connex.*} settings of a connection.
 *
 * @param memoryBytes the most that all running queries of the process may hold together
 */
public record Settings(Route route, long memoryBytes) {}
