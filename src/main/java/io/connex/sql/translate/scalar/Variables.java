package io.connex.sql.translate.scalar;

import io.connex.algebra.Declined;
import io.connex.algebra.Variable;
import io.connex.dialect.ColumnType;
import io.connex.sql.bind.Sources;
import io.connex.sql.block.BlockPlan;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.syntax.tree.Literal;
import io.connex.vocabulary.Semantics;
import io.connex.vocabulary.SqlTypes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Makes the variables of one block, and remembers the type of each and the member that has it. */
public final class Variables {
  private final Sources sources;
  private final FetchCollector scans;
  private final Semantics semantics;
  private final Map<Variable, Integer> owners = new HashMap<>();
  private final Map<Variable, ColumnType> types = new HashMap<>();
  private final Map<List<Object>, Variable> columns = new HashMap<>();
  private int count;

  Variables(Sources sources, FetchCollector scans, Semantics semantics) {
    this.semantics = semantics;
    this.sources = sources;
    this.scans = scans;
  }

  /** A variable for plain numbers that no member has. */
  public Variable create(String name) {
    return new Variable(count++, name, false);
  }

  /** A variable for plain numbers that one member has. */
  public Variable create(String name, int owner) {
    Variable variable = create(name);
    owners.put(variable, owner);
    return variable;
  }

  /** A variable for the values of an expression that one member has. */
  public Variable create(Expr expr, ColumnType type, ColumnUse use, int owner) {
    use.check(type, semantics);
    Variable variable =
        new Variable(count++, sources.describe(SqlCasts.behindKey(expr)), use.isVerbatim(type));
    owners.put(variable, owner);
    types.put(variable, type);
    return variable;
  }

  /**
   * The column that holds an expression over one source. After an outer join it is a new column,
   * because it has other values in the rows that the join adds.
   */
  public Variable column(int source, Expr expr, ColumnType type, ColumnUse use) {
    use.check(type, semantics);
    return columns.computeIfAbsent(
        List.of(source, expr, use.needsOrder(type), use.isVerbatim(type), scans.paddings(source)),
        absent -> ownColumn(source, expr, type, use));
  }

  /** A column that no other part of the block uses. */
  public Variable ownColumn(int source, Expr expr, ColumnType type, ColumnUse use) {
    Variable variable = create(expr, type, use, source);
    scans.addColumn(source, variable, expr, type, use.needsOrder(type));
    return variable;
  }

  /** The same, for values that are only handed back, and that stay apart unless they read alike. */
  public Variable verbatimColumn(int source, Expr expr, ColumnType type) {
    ColumnUse.OPERAND.check(type, semantics);
    Variable variable = new Variable(count++, sources.describe(expr), true);
    owners.put(variable, source);
    types.put(variable, type);
    scans.addColumn(source, variable, expr, type, false);
    return variable;
  }

  /** A column that is 1 in a source's own rows, and NULL in those that an outer join adds. */
  public Variable presence(int source) {
    ColumnType type = sources.typeOf(Literal.ONE);
    Variable variable = create(Literal.ONE, type, ColumnUse.VALUE, source);
    scans.addToOwnRows(source, variable, Literal.ONE, type);
    return variable;
  }

  public @Nullable Integer ownerOf(Variable variable) {
    return owners.get(variable);
  }

  public ColumnType typeOf(Variable variable) {
    return Objects.requireNonNull(types.get(variable));
  }

  /** Describes a column that holds values of {@code origin}, for sending to the database. */
  public BlockPlan.Sent sent(Variable column, Variable origin) {
    ColumnType type = typeOf(origin);
    if (!SqlTypes.isRestorable(type)) {
      throw new Declined("values of a type cannot be sent back unchanged", type.toString());
    }
    return new BlockPlan.Sent(column, type, origin);
  }
}
