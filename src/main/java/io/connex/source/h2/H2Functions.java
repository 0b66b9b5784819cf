package io.connex.source.h2;

import io.connex.source.SqlExecutor;
import io.connex.source.ViewCalls;
import io.connex.vocabulary.FunctionKind;
import io.connex.vocabulary.SqlText;
import io.connex.vocabulary.Words;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;

/** Classifies functions. H2 lists only the user's own, so the built-in ones are named here. */
record H2Functions(SqlExecutor executor) {
  private static final Set<String> AGGREGATES =
      Words.of(
          "COUNT SUM AVG MIN MAX EVERY BOOL_AND BOOL_OR ANY SOME ANY_VALUE BIT_AND BIT_OR"
              + " BIT_AND_AGG BIT_OR_AGG BIT_XOR_AGG BIT_NAND_AGG BIT_NOR_AGG BIT_XNOR_AGG STDDEV"
              + " STDDEVP STDDEV_POP STDDEV_SAMP VAR VARP VARIANCE VAR_POP VAR_SAMP COVAR_POP"
              + " COVAR_SAMP CORR REGR_SLOPE REGR_INTERCEPT REGR_COUNT REGR_R2 REGR_AVGX REGR_AVGY"
              + " REGR_SXX REGR_SYY REGR_SXY LISTAGG GROUP_CONCAT STRING_AGG ARRAY_AGG RANK"
              + " DENSE_RANK PERCENT_RANK CUME_DIST PERCENTILE_CONT PERCENTILE_DISC MEDIAN MODE"
              + " STATS_MODE HISTOGRAM ENVELOPE JSON_OBJECTAGG JSON_ARRAYAGG GCD_AGG LCM_AGG");

  private static final Set<String> VOLATILE =
      Words.of(
          "RAND RANDOM SECURE_RAND RANDOM_UUID UUID GEN_RANDOM_UUID NEXTVAL CURRVAL LASTVAL ROWNUM"
              + " SET IDENTITY SCOPE_IDENTITY SYSDATE SYSTIMESTAMP CSVREAD CSVWRITE FILE_READ"
              + " FILE_WRITE LINK_SCHEMA SIGNAL ABORT_SESSION CANCEL_SESSION MEMORY_FREE"
              + " MEMORY_USED TRANSACTION_ID AUTOCOMMIT DISK_SPACE_USED TABLE_UPDATE");

  Map<String, FunctionKind> kindsOf(Set<String> names) {
    Map<String, FunctionKind> own = new HashMap<>();
    executor.list(
        SqlText.of(
            "SELECT UPPER(ROUTINE_NAME), ROUTINE_TYPE, IS_DETERMINISTIC"
                + " FROM INFORMATION_SCHEMA.ROUTINES"),
        row -> {
          FunctionKind kind =
              row.getString(2).equals("AGGREGATE")
                  ? FunctionKind.SHADOWING
                  : "YES".equals(row.getString(3)) ? FunctionKind.STABLE : FunctionKind.VOLATILE;
          own.merge(row.getString(1), kind, BinaryOperator.maxBy(Comparator.naturalOrder()));
          return kind;
        });
    Map<String, FunctionKind> kinds = new HashMap<>();
    for (String name : names) {
      String upper = name.toUpperCase(Locale.ROOT);
      if (VOLATILE.contains(upper)) {
        kinds.put(name, FunctionKind.VOLATILE);
      } else if (own.containsKey(upper)) {
        kinds.put(name, own.get(upper));
      } else if (AGGREGATES.contains(upper)) {
        kinds.put(name, FunctionKind.AGGREGATE);
      }
    }
    return kinds;
  }

  /** H2 stores a view's text with every name quoted and every call written out. */
  boolean anyVolatileView(Set<String> names) {
    Map<String, String> views = new HashMap<>();
    executor.list(
        SqlText.of("SELECT TABLE_NAME, VIEW_DEFINITION FROM INFORMATION_SCHEMA.VIEWS"),
        row -> views.merge(row.getString(1), String.valueOf(row.getString(2)), String::concat));
    Set<String> called =
        ViewCalls.of(names, some -> some.stream().map(v -> views.getOrDefault(v, "")).toList());
    return !called.isEmpty() && kindsOf(called).containsValue(FunctionKind.VOLATILE);
  }
}
