package dev.hashmark.logic;

import static dev.hashmark.logic.Formula.Constant.FALSE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What the sources have assigned so far. It is immutable. */
record Environment(Map<String, List<Term.Case>> assigned) {
  static final Environment EMPTY = new Environment(Map.of());

  /** A value with more cases than this counts as unknown. */
  private static final int MOST_CASES = 64;

  List<Term.Case> get(String name) {
    List<Term.Case> cases = assigned.get(name);
    return cases == null ? new Term.Given(name).always() : cases;
  }

  /** Assigns a value where a formula holds. */
  Environment with(String name, Formula when, List<Term.Case> value) {
    Map<String, List<Term.Case>> changed = new HashMap<>(assigned);
    changed.put(name, choose(when, value, get(name)));
    return new Environment(changed);
  }

  /** Gives some variables the values that they had earlier. */
  Environment restoring(Set<String> names, Environment earlier) {
    if (names.isEmpty()) {
      return this;
    }
    Map<String, List<Term.Case>> changed = new HashMap<>(assigned);
    names.forEach(name -> changed.compute(name, (key, now) -> earlier.assigned.get(key)));
    return new Environment(changed);
  }

  /** This where a formula holds, and another elsewhere. */
  @SuppressWarnings(
      "ReferenceEquality") // Most branches assign nothing, and so leave the same objects.
  Environment where(Formula when, Environment otherwise) {
    if (this == otherwise) {
      return this;
    }
    Map<String, List<Term.Case>> merged = new HashMap<>(otherwise.assigned);
    merged.putAll(assigned);
    merged.replaceAll(
        (name, value) ->
            assigned.get(name) == otherwise.assigned.get(name)
                ? value
                : choose(when, get(name), otherwise.get(name)));
    return new Environment(merged);
  }

  private static List<Term.Case> choose(
      Formula when, List<Term.Case> then, List<Term.Case> otherwise) {
    List<Term.Case> all = new ArrayList<>();
    then.forEach(each -> all.add(new Term.Case(when.and(each.when()), each.term())));
    otherwise.forEach(each -> all.add(new Term.Case(when.not().and(each.when()), each.term())));
    return joined(all);
  }

  /** The same value, with one case for each term. */
  static List<Term.Case> joined(List<Term.Case> cases) {
    if (cases.size() == 1) {
      return cases;
    }
    Map<String, Term.Case> byTerm = new LinkedHashMap<>();
    for (Term.Case each : cases) {
      if (each.when() != FALSE) {
        byTerm.merge(keyOf(each.term()), each, Environment::joined);
      }
    }
    return byTerm.size() > MOST_CASES ? Term.Plain.UNKNOWN.always() : List.copyOf(byTerm.values());
  }

  private static Term.Case joined(Term.Case one, Term.Case other) {
    Term term =
        one.term() instanceof Term.Truth a && other.term() instanceof Term.Truth b
            ? new Term.Truth(one.when().choose(a.formula(), b.formula()))
            : one.term();
    return new Term.Case(one.when().or(other.when()), term);
  }

  private static String keyOf(Term term) {
    return term instanceof Term.Computed computed
        ? computed.key()
        : term instanceof Term.Truth ? "truth" : term.toString();
  }
}
