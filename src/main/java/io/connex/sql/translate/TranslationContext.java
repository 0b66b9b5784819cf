package io.connex.sql.translate;

import io.connex.algebra.Scalar;
import io.connex.algebra.Variable;
import io.connex.catalog.Semantics;
import io.connex.sql.bind.Binder;
import io.connex.sql.bind.FunctionKinds;
import io.connex.sql.bind.Sources;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** The state that the steps of one attempt to translate a block share. */
final class TranslationContext {
  final Binder binder;
  final Sources sources;
  final FunctionKinds functions;
  final Semantics semantics;
  final FetchCollector scans;
  final Variables variables;
  final Map<Variable, BlockPlan.Delegated> delegations = new LinkedHashMap<>();
  final Set<Scalar> mustFit = new LinkedHashSet<>();
  private int derivedMembers;

  TranslationContext(Binder binder, Semantics semantics) {
    this.binder = binder;
    this.sources = binder.sources();
    this.functions = binder.functions();
    this.semantics = semantics;
    this.scans = new FetchCollector(sources, semantics);
    this.variables = new Variables(sources, scans, semantics);
  }

  /** The id for a member of a join that is not a source. */
  int newMemberId() {
    return - ++derivedMembers;
  }
}
