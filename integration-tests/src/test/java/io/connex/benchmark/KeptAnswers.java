package io.connex.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.connex.it.support.Sql;
import io.connex.it.support.SqlErrors;
import io.connex.it.support.Workload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The plain driver's answers, kept in files so that a slow query runs to its end only once. */
final class KeptAnswers {
  private static final Path FOLDER = Benchmark.FOLDER.resolve("answers");
  private static final int LIMIT_SECONDS = 60;

  /** Changes when a table is made again. Later tables in other schemas leave it alone. */
  private static final String TABLES =
      """
      SELECT (SELECT system_identifier FROM pg_control_system()) || ' ' || current_database()
        || ' ' || coalesce(max(c.oid)::text, '')
      FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
      WHERE n.nspname IN (current_schema(), '%s')
      """;

  private KeptAnswers() {}

  /** The workload's expected file, or a kept answer, or a new one. Null if that takes too long. */
  static @Nullable Rows of(Workload.Entry query, UrlDatabase database)
      throws IOException, SQLException {
    if (Files.exists(query.expectedFile())) {
      return Rows.expectedOf(query);
    }
    try (Connection connection = database.plain();
        Statement statement = connection.createStatement()) {
      String fieldSchema = query.name().replaceFirst("[\\W_].*", "");
      String key = Sql.value(connection, TABLES.formatted(fieldSchema)) + query.sql();
      Path file = FOLDER.resolve(UUID.nameUUIDFromBytes(key.getBytes(UTF_8)).toString());
      if (Files.exists(file)) {
        return Rows.load(file);
      }
      statement.setQueryTimeout(LIMIT_SECONDS);
      Rows rows = Rows.read(statement.executeQuery(query.sql()));
      Path partial = Files.createTempFile(Files.createDirectories(FOLDER), "partial", "");
      rows.save(partial);
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
      return rows;
    } catch (SQLException e) {
      if (SqlErrors.CANCELLED.equals(e.getSQLState())) {
        return null;
      }
      throw e;
    }
  }
}
