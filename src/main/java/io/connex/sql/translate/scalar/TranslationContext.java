package io.connex.sql.translate.scalar;

import io.connex.algebra.Scalar;
import io.connex.algebra.Variable;
import io.connex.sql.bind.Binder;
import io.connex.sql.bind.FunctionKinds;
import io.connex.sql.bind.Sources;
import io.connex.sql.block.BlockPlan;
import io.connex.vocabulary.Semantics;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** The state that the steps of one attempt to translate a block share. */
public final class TranslationContext {
  public final Binder binder;
  public final Sources sources;
  public final FunctionKinds functions;
  public final Semantics semantics;
  public final FetchCollector scans;
  public final Variables variables;
  public final Map<Variable, BlockPlan.Delegated> delegations = new LinkedHashMap<>();
  public final Set<Scalar> mustFit = new LinkedHashSet<>();
  private int derivedMembers;

  public TranslationContext(Binder binder, Semantics semantics) {
    this.binder = binder;
    this.sources = binder.sources();
    this.functions = binder.functions();
    this.semantics = semantics;
    this.scans = new FetchCollector(sources, semantics);
    this.variables = new Variables(sources, scans, semantics);
  }

  /** The id for a member of a join that is not a source. */
  public int newMemberId() {
    return - ++derivedMembers;
  }
}
