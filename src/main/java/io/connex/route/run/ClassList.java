package io.connex.route.run;

import java.util.ArrayList;
import java.util.List;

/**
 * Classes that cannot be run without a database, and so are loaded ahead by name. Each line has a
 * package and some of its classes. Their nested classes are loaded with them.
 */
enum ClassList {
  CONNECTION(
      """
      jdbc ConnexConnection CancelTimer
      jdbc.forward ConnectionLock
      route Router
      route.run ConnectionContext QueryListener
      route.memory IdleConnections
      """),
  NATIVE_TRY(
      """
      jdbc ConnexStatement TextRouting StatementResults RecordedParameters CancellableRun
      jdbc ResultStatementFactory RoutedPreparedStatement ParameterValues
      route.explain ExplainCommand
      route.run QueryExecution TrySequence NativeTry Warmup
      route.common Request Decision Deadlines JmxPublication Log
      route.planner RouteChoice
      route.cost KnownFacts RunTimes
      route.result Outcome
      source Cancellation SqlExecutor Parameters VendorConnection ProductVersion CatalogFacts
      source.registry Databases
      source.h2 H2Adapter
      """),
  POSTGRES_TRY(
      """
      source.postgres PostgresAdapter PostgresDatabase NamedStatements RoundTripTime
      source.postgres PostgresTryScope FactsQuery UndoScope
      org.postgresql.jdbc PgDatabaseMetaData PgPreparedStatement PgResultSet
      org.postgresql.core.v3 CompositeQuery CompositeParameterList
      """),
  TAKEOVER(
      """
      route.run RouteAttempt
      route.memory MemoryRoute MemoryRun CachedColumns ParallelFetch
      route.result ResultDelivery ResultTypes Batches RowRange
      source Session SnapshotKey
      """),
  POSTGRES_SESSION(
      """
      source.postgres PostgresSession PostgresParameters PostgresTransaction Pipeline Deployment
      source.postgres KnownAnswers CatalogQueries PostgresCatalog PostgresTypes Overloads
      source.postgres PostgresEstimator KnownEstimates PostgresPlan LiteralMask TableColumn
      source.postgres SnapshotKeyQuery PureCalls StateProbe NameLookup HiddenCalls UntypedText
      source.postgres ConcurrentDdlCheck
      source.postgres.transport PostgresTransport CopyReader CursorReader
      org.postgresql.jdbc PgResultSetMetaData PgArray ArrayEncoding ArrayDecoding
      org.postgresql.copy CopyManager
      """);

  private static final String ROOT = ClassList.class.getPackageName().replace("route.run", "");

  private final String lines;

  ClassList(String lines) {
    this.lines = lines;
  }

  /** Loads and verifies the classes, but runs none of their code. Gives those that it could not. */
  List<String> link() {
    List<String> missing = new ArrayList<>();
    for (String line : lines.split("\n", 0)) {
      String[] words = line.split(" ", 0);
      for (int i = 1; i < words.length; i++) {
        String name = (line.startsWith("org.") ? "" : ROOT) + words[0] + "." + words[i];
        try {
          for (Class<?> member :
              Class.forName(name, false, ClassList.class.getClassLoader()).getNestMembers()) {
            // Reflection links a class without initialising it.
            var unused = member.getConstructors();
          }
        } catch (ClassNotFoundException | LinkageError noDriver) {
          missing.add(name);
        }
      }
    }
    return missing;
  }
}
