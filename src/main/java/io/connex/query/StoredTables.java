package io.connex.query;

import io.connex.dialect.ColumnType;
import io.connex.engine.memory.Workspace;
import io.connex.query.Inputs.Place;
import io.connex.source.Cancellation;
import io.connex.source.ColumnTransfer;
import io.connex.source.Database;
import io.connex.source.Dictionary;
import io.connex.source.JavaValues;
import io.connex.source.Parameters;
import io.connex.source.Session;
import io.connex.source.SqlExecutor;
import io.connex.source.Transport;
import io.connex.source.registry.Databases;
import io.connex.vocabulary.DatabaseFailure;
import io.connex.vocabulary.Fetch;
import io.connex.vocabulary.ReferencedNames;
import io.connex.vocabulary.SqlText;
import io.connex.vocabulary.Syntax;
import io.connex.vocabulary.TableName;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Reads what a query needs of the database's tables, in one session and under one snapshot. */
final class StoredTables {
  private final Translation<?> translation;
  private final Workspace workspace;
  private final Map<Leaf.Selection, Set<Integer>> positions;
  private final Map<Place, ColumnType> types = new LinkedHashMap<>();
  private final List<Object> constants = new ArrayList<>();

  StoredTables(Translation<?> translation, Workspace workspace) {
    this.translation = translation;
    this.workspace = workspace;
    positions = Inputs.positionsOf(translation.leaves);
    positions.keySet().removeIf(each -> !each.isStored());
  }

  List<Table> tables() {
    return positions.keySet().stream().map(Leaf.Selection::table).distinct().toList();
  }

  Map<Leaf.Selection, Rows> read(Connection vendor) throws SQLException {
    if (positions.isEmpty()) {
      return Map.of();
    }
    Connection connection = Databases.linkTo(vendor).connection();
    Database database = Databases.databaseOf(connection);
    Parameters parameters = (index, target, at) -> target.setObject(at, constants.get(index - 1));
    Session session = database.open(new SqlExecutor(connection, parameters, new Cancellation()));
    try {
      Map<Leaf.Selection, Rows> rows = read(session, database);
      session.complete();
      return rows;
    } catch (SQLException | RuntimeException | Error failure) {
      try {
        session.abandon();
      } catch (SQLException alsoFailed) {
        failure.addSuppressed(alsoFailed);
      }
      if (failure instanceof DatabaseFailure wrapped) {
        throw wrapped.error();
      }
      throw failure;
    }
  }

  private Map<Leaf.Selection, Rows> read(Session session, Database database) throws SQLException {
    Syntax syntax = database.syntax();
    // A session that holds no locks checks these tables again at its end.
    Set<TableName> names = new LinkedHashSet<>();
    tables().forEach(table -> names.add(Names.table(table.name(), syntax)));
    session.version(new ReferencedNames(names, Set.of(), Set.of()), "");
    List<Fetch> fetches = new ArrayList<>();
    positions.forEach(
        (selection, wanted) -> fetches.add(fetch(selection, wanted, session, syntax)));
    Set<Place> needValues = new ColumnChecks(translation, types, database.semantics()).check();
    adoptConstants(fetches, session);
    ColumnTransfer transfer =
        new ColumnTransfer(session.transport(), new Dictionary(workspace), workspace);
    List<Transport.Rows> read = new ArrayList<>();
    if (session.beginReading(fetches, false)) {
      for (Fetch fetch : fetches) {
        read.addAll(transfer.read(List.of(fetch)));
      }
    } else {
      read.addAll(transfer.read(fetches));
    }
    JavaValues values = new JavaValues(workspace);
    Map<Leaf.Selection, Rows> rows = new HashMap<>();
    for (Map.Entry<Leaf.Selection, Set<Integer>> wanted : positions.entrySet()) {
      Transport.Rows fetched = read.get(rows.size());
      Map<Integer, Cells> columns = new HashMap<>();
      for (int position : wanted.getValue()) {
        Place place = new Place(wanted.getKey(), position);
        ColumnType type = Objects.requireNonNull(types.get(place));
        Cells.Stored cells =
            new Cells.Stored(place.toString(), fetched.columns().get(columns.size()), type, values);
        if (needValues.contains(place)) {
          values.learn(cells.column(), cells.type(), transfer, session.executor());
        }
        columns.put(position, cells);
      }
      rows.put(wanted.getKey(), new Rows(fetched.size(), columns));
    }
    return rows;
  }

  private Fetch fetch(
      Leaf.Selection selection, Set<Integer> wanted, Session session, Syntax syntax) {
    SqlText from = SqlText.of(Names.quoted(selection.table().name(), syntax), " cx_table");
    List<SqlText> columns =
        selection.table().columns().stream()
            .map(name -> SqlText.of("cx_table.", Names.quoted(name, syntax)))
            .toList();
    List<SqlText> filters = new ArrayList<>();
    selection
        .constants()
        .forEach(
            (position, constant) -> {
              constants.add(constant);
              filters.add(
                  SqlText.of(
                      columns.get(position), " = ", new SqlText.Parameter(constants.size())));
            });
    List<SqlText> read = wanted.stream().map(columns::get).toList();
    List<ColumnType> described = read.isEmpty() ? List.of() : session.catalog().typesOf(read, from);
    List<Fetch.Field> fields = new ArrayList<>();
    for (int position : wanted) {
      ColumnType type = described.get(fields.size());
      types.put(new Place(selection, position), type);
      fields.add(new Fetch.Field(columns.get(position), "", type, false));
    }
    return new Fetch(from, null, filters.stream().map(Fetch.Filter::of).toList(), fields);
  }

  /** A session learns the types of parameters from one statement that has them all, in order. */
  private void adoptConstants(List<Fetch> fetches, Session session) {
    if (!constants.isEmpty()) {
      session.adoptParameters(
          SqlText.join(
              " UNION ALL ", fetches.stream().map(each -> each.select(List.of())).toList()));
    }
  }
}
