package org.epitome.query.explain.outline;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.expr.E_Exists;
import org.apache.jena.sparql.expr.E_LogicalOr;
import org.apache.jena.sparql.expr.E_SameTerm;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprFunction;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.ExprSystem;
import org.apache.jena.sparql.expr.ExprVar;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.syntax.Element;
import org.apache.jena.sparql.syntax.ElementData;
import org.apache.jena.sparql.syntax.ElementFilter;
import org.apache.jena.sparql.syntax.ElementGroup;
import org.apache.jena.sparql.syntax.ElementNamedGraph;
import org.apache.jena.sparql.syntax.ElementOptional;
import org.apache.jena.sparql.syntax.ElementPathBlock;
import org.apache.jena.sparql.syntax.ElementSubQuery;
import org.apache.jena.sparql.syntax.ElementTriplesBlock;
import org.apache.jena.sparql.syntax.ElementUnion;
import org.epitome.query.algebra.Operators;
import org.epitome.query.algebra.Paths;
import org.epitome.query.explain.outline.Part.Role;

/**
 * A query's clauses, and what each of its parts demands of them. Demanding less is always safe, so
 * MINUS, NOT EXISTS, BIND and SERVICE demand nothing, and neither does a filter on a variable that
 * may be unbound. GRAPH demands its pattern of the union of all graphs.
 */
public final class QueryOutline {
  private static final int MOST_CHOICES = 64;
  private static final int MOST_TABLE_ROWS = 200;
  private static final char HIDDEN = '%';
  private static final List<List<Clause>> ANYTHING = List.of(List.of());

  private final List<Clause> sites = new ArrayList<>();
  private final List<Part> parts = new ArrayList<>();
  private int hiddenVariables;
  private int existsDepth;

  /** What an element demands, and the parts in it that are still to be joined with more. */
  private record Demands(List<List<Clause>> choices, List<Part> open) {
    static final Demands NOTHING = new Demands(ANYTHING, List.of());

    static Demands of(List<Clause> clauses) {
      return new Demands(List.of(clauses), List.of());
    }

    Demands and(Demands other) {
      return new Demands(
          joined(choices, other.choices),
          Stream.concat(beside(open, other.choices), beside(other.open, choices)).toList());
    }

    private static Stream<Part> beside(List<Part> parts, List<List<Clause>> context) {
      return parts.stream().map(part -> part.with(joined(part.choices(), context)));
    }
  }

  public QueryOutline(Query query) {
    List<List<Clause>> choices = query(query);
    boolean describesConstant = query.isDescribeType() && !query.getResultURIs().isEmpty();
    parts.sort(Comparator.comparingInt(Part::firstSite).thenComparingInt(part -> -part.endSite()));
    parts.add(0, new Part(Role.QUERY, 0, sites.size(), describesConstant ? ANYTHING : choices));
  }

  /** All clauses, with their variables as the user named them. */
  public List<Clause> sites() {
    return sites;
  }

  /** The query first, and then each part before those inside it. */
  public List<Part> parts() {
    return parts;
  }

  /**
   * A variable that is hidden in a subquery or EXISTS by its written name, and all else as it is.
   */
  public static Node asWritten(Node term) {
    int mark = term.isVariable() ? term.getName().indexOf(HIDDEN) : -1;
    return mark <= 0 ? term : Var.alloc(term.getName().substring(0, mark));
  }

  /** Whether it aggregates without GROUP BY, and so has a row even over nothing. */
  public static boolean isCount(Query query) {
    return query.hasGroupBy() && query.getGroupBy().isEmpty();
  }

  private List<List<Clause>> query(Query query) {
    int first = sites.size();
    Demands demands =
        query.getQueryPattern() == null ? Demands.NOTHING : element(query.getQueryPattern());
    if (query.hasValues() && !query.hasGroupBy()) {
      demands = demands.and(table(query.getValuesVariables(), query.getValuesData()));
    }
    if (existsDepth == 0) {
      if (isCount(query)) {
        parts.add(new Part(Role.COUNT, first, sites.size(), demands.choices));
      }
      parts.addAll(demands.open);
    }
    return isCount(query) ? ANYTHING : demands.choices;
  }

  private Demands element(Element element) {
    if (element instanceof ElementGroup group) {
      return group(group, Set.of());
    } else if (element instanceof ElementPathBlock block) {
      return edges(block.getPattern().getList());
    } else if (element instanceof ElementTriplesBlock block) {
      return edges(block.getPattern().getList().stream().map(TriplePath::new).toList());
    } else if (element instanceof ElementUnion union) {
      return union(union);
    } else if (element instanceof ElementNamedGraph graph) {
      return element(graph.getElement());
    } else if (element instanceof ElementData table) {
      return table(table.getVars(), table.getRows());
    } else if (element instanceof ElementSubQuery select) {
      Query inner = select.getQuery();
      Set<Var> shown = new HashSet<>(inner.getProjectVars());
      shown.removeIf(inner.getProject()::hasExpr);
      shown.removeIf(inner.getGroupBy()::hasExpr);
      return new Demands(hiding(query(inner), shown::contains), List.of());
    }
    return Demands.NOTHING;
  }

  /** Takes the variables that its filters see bound besides its own. */
  private Demands group(Element element, Set<Var> given) {
    if (!(element instanceof ElementGroup group)) {
      return element(element);
    }
    Demands all = Demands.NOTHING;
    List<Expr> conditions = new ArrayList<>();
    for (Element member : group.getElements()) {
      if (member instanceof ElementFilter filter) {
        ExprList.splitConjunction(new ExprList(filter.getExpr())).forEach(conditions::add);
      } else if (member instanceof ElementOptional optional) {
        int first = sites.size();
        Demands inner = group(optional.getOptionalElement(), certain(all.choices));
        all = all.and(new Demands(ANYTHING, asPart(Role.OPTIONAL, first, inner)));
      } else {
        all = all.and(element(member));
      }
    }
    for (Expr condition : conditions) {
      all = filtered(all, condition, given);
    }
    return all;
  }

  private Demands filtered(Demands all, Expr condition, Set<Var> given) {
    if (condition instanceof E_Exists exists) {
      Set<Var> bound = certain(all.choices);
      bound.addAll(given);
      existsDepth++;
      List<List<Clause>> inner = group(exists.getElement(), bound).choices;
      existsDepth--;
      return all.and(new Demands(hiding(inner, bound::contains), List.of()));
    }
    if (!isPlain(condition) || !Operators.isStable(condition)) {
      return all;
    }
    Clause test = add(site -> new Clause.Test(site, condition, false));
    Set<Var> needed = test.variables();
    needed.removeAll(given);
    // A filter on what only an OPTIONAL binds may be meant to fail there, as !BOUND is.
    boolean holdsForParts = certain(all.choices).containsAll(needed);
    return new Demands(
        tested(all.choices, test, needed),
        all.open.stream()
            .map(part -> holdsForParts ? part.with(tested(part.choices(), test, needed)) : part)
            .toList());
  }

  private static boolean isPlain(Expr expression) {
    if (expression instanceof ExprFunction call) {
      return !call.isGraphPattern()
          && !(call instanceof ExprSystem)
          && call.getArgs().stream().allMatch(QueryOutline::isPlain);
    }
    return expression.isVariable() || expression instanceof NodeValue;
  }

  private static List<List<Clause>> tested(
      List<List<Clause>> choices, Clause test, Set<Var> needed) {
    return choices.stream()
        .map(choice -> bound(choice).containsAll(needed) ? both(choice, List.of(test)) : choice)
        .toList();
  }

  private Demands union(ElementUnion union) {
    List<List<Clause>> choices = new ArrayList<>();
    List<Part> open = new ArrayList<>();
    for (Element branch : union.getElements()) {
      int first = sites.size();
      Demands demands = element(branch);
      choices.addAll(demands.choices);
      open.addAll(asPart(Role.BRANCH, first, demands));
    }
    return new Demands(choices, open);
  }

  private List<Part> asPart(Role role, int first, Demands inner) {
    Part part = new Part(role, first, sites.size(), inner.choices);
    return Stream.concat(Stream.of(part), inner.open.stream()).toList();
  }

  /** EXISTS may hand a path of length zero a term that the graph lacks, so that is left out. */
  private Demands edges(List<TriplePath> patterns) {
    List<Clause> clauses = new ArrayList<>();
    for (TriplePath pattern : patterns) {
      Clause edge = add(site -> new Clause.Edge(site, pattern));
      if (existsDepth == 0 || pattern.isTriple() || !Paths.mayBeEmpty(pattern.getPath())) {
        clauses.add(edge.map(term -> term.isConcrete() || term.isVariable() ? term : hidden("")));
      }
    }
    return Demands.of(clauses);
  }

  private Demands table(List<Var> variables, List<Binding> rows) {
    List<Clause> columns = new ArrayList<>();
    for (Var variable : variables) {
      List<Node> values = rows.stream().map(row -> row.get(variable)).distinct().toList();
      if (values.size() <= MOST_TABLE_ROWS && values.stream().allMatch(Objects::nonNull)) {
        Expr oneOf =
            values.stream()
                .<Expr>map(
                    value -> new E_SameTerm(new ExprVar(variable), NodeValue.makeNode(value)))
                .reduce(E_LogicalOr::new)
                .orElse(NodeValue.FALSE);
        columns.add(add(site -> new Clause.Test(site, oneOf, true)));
      }
    }
    return Demands.of(columns);
  }

  private Clause add(IntFunction<Clause> atSite) {
    Clause clause = atSite.apply(sites.size());
    sites.add(clause);
    return clause;
  }

  private List<List<Clause>> hiding(List<List<Clause>> choices, Predicate<Var> isShown) {
    Map<Node, Node> names = new HashMap<>();
    List<List<Clause>> renamed = new ArrayList<>();
    for (List<Clause> choice : choices) {
      for (Clause clause : choice) {
        for (Var variable : clause.variables()) {
          if (!isShown.test(variable)) {
            names.computeIfAbsent(variable, unused -> hidden(variable.getName()));
          }
        }
      }
      renamed.add(
          choice.stream()
              .map(clause -> clause.map(term -> names.getOrDefault(term, term)))
              .toList());
    }
    return renamed;
  }

  private Var hidden(String name) {
    return Var.alloc(name + HIDDEN + hiddenVariables++);
  }

  private static Set<Var> bound(List<Clause> choice) {
    Set<Var> bound = new HashSet<>();
    choice.stream()
        .filter(Clause.Edge.class::isInstance)
        .forEach(edge -> bound.addAll(edge.variables()));
    return bound;
  }

  private static Set<Var> certain(List<List<Clause>> choices) {
    Set<Var> certain = bound(choices.get(0));
    choices.forEach(choice -> certain.retainAll(bound(choice)));
    return certain;
  }

  private static List<List<Clause>> joined(List<List<Clause>> lefts, List<List<Clause>> rights) {
    if (lefts.size() > 1 && rights.size() > 1 && lefts.size() * rights.size() > MOST_CHOICES) {
      return lefts;
    }
    return lefts.stream().flatMap(left -> rights.stream().map(right -> both(left, right))).toList();
  }

  private static List<Clause> both(List<Clause> one, List<Clause> other) {
    return Stream.concat(one.stream(), other.stream())
        .sorted(Comparator.comparingInt(Clause::site))
        .toList();
  }
}
