package org.epitome.query.counts;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.jena.graph.Node;
import org.apache.jena.query.ARQ;
import org.apache.jena.sparql.algebra.Table;
import org.apache.jena.sparql.algebra.op.OpGroup;
import org.apache.jena.sparql.algebra.table.TableN;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprAggregator;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.ExprVar;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.expr.aggregate.Accumulator;
import org.apache.jena.sparql.expr.aggregate.AggCount;
import org.apache.jena.sparql.expr.aggregate.AggCountVar;
import org.apache.jena.sparql.expr.aggregate.AggCountVarDistinct;
import org.apache.jena.sparql.expr.aggregate.AggGroupConcatDistinct;
import org.apache.jena.sparql.expr.aggregate.AggMax;
import org.apache.jena.sparql.expr.aggregate.AggMaxDistinct;
import org.apache.jena.sparql.expr.aggregate.AggMin;
import org.apache.jena.sparql.expr.aggregate.AggMinDistinct;
import org.apache.jena.sparql.expr.aggregate.AggSample;
import org.apache.jena.sparql.expr.aggregate.AggSampleDistinct;
import org.apache.jena.sparql.expr.aggregate.AggSum;
import org.apache.jena.sparql.expr.aggregate.Aggregator;
import org.apache.jena.sparql.function.FunctionEnvBase;
import org.apache.jena.sparql.util.NodeFactoryExtra;
import org.epitome.query.graph.Allowance;
import org.epitome.query.graph.Interrupts;
import org.jspecify.annotations.Nullable;

/** Groups rows and works out their aggregates, each row counting as often as its portion says. */
final class Folding {
  /** The aggregates that do not mind how often a value occurs. */
  private static final Set<Class<?>> OVER_SETS =
      Set.of(
          AggMin.class,
          AggMinDistinct.class,
          AggMax.class,
          AggMaxDistinct.class,
          AggSample.class,
          AggSampleDistinct.class,
          AggGroupConcatDistinct.class);

  /** One aggregate of one group. */
  private interface Total {
    void add(@Nullable Portion portion);

    @Nullable Node value();
  }

  private static final int GROUP_BYTES = 150;

  private final Holdings holdings;
  private final Allowance.Tab held;
  private final OpGroup group;
  private final List<Formula> keys = new ArrayList<>();
  private final List<Supplier<Total>> aggregates = new ArrayList<>();
  private final Map<List<@Nullable Node>, Total[]> groups = new LinkedHashMap<>();

  Folding(Holdings holdings, OpGroup group, Slots row, Allowance.Tab held) {
    this.held = held;
    this.holdings = holdings;
    this.group = group;
    group
        .getGroupVars()
        .forEachVarExpr(
            (key, value) -> keys.add(new Formula(value == null ? new ExprVar(key) : value, row)));
    group.getAggregators().forEach(one -> aggregates.add(totals(one.getAggregator(), row)));
  }

  private Supplier<Total> totals(Aggregator function, Slots row) {
    if (function instanceof AggCount) {
      return () -> new Count(null);
    }
    ExprList arguments = function.getExprList();
    if (arguments != null && arguments.size() == 1) {
      Formula argument = new Formula(arguments.get(0), row);
      if (function instanceof AggCountVar) {
        return () -> new Count(argument);
      } else if (function instanceof AggCountVarDistinct) {
        return () -> new DistinctCount(argument);
      } else if (function instanceof AggSum || OVER_SETS.contains(function.getClass())) {
        return () -> new OfTerms(function, argument);
      }
    }
    throw new Unanswerable("it does not give this " + function.getName());
  }

  void add(@Nullable Portion portion) {
    Interrupts.check();
    @Nullable Node[] key = new Node[keys.size()];
    for (int i = 0; i < key.length; i++) {
      key[i] = keys.get(i).term();
    }
    for (Total total : groups.computeIfAbsent(Arrays.asList(key), first -> begin())) {
      total.add(portion);
    }
  }

  private Total[] begin() {
    held.add(GROUP_BYTES * (1L + aggregates.size()));
    Total[] totals = new Total[aggregates.size()];
    Arrays.setAll(totals, i -> aggregates.get(i).get());
    return totals;
  }

  /** Without keys, there is a row even over nothing. */
  Table table() {
    List<Var> columns = new ArrayList<>(group.getGroupVars().getVars());
    group.getAggregators().forEach(aggregate -> columns.add(aggregate.getVar()));
    TableN table = new TableN(columns);
    groups.forEach(
        (key, totals) -> {
          List<@Nullable Node> values = new ArrayList<>(key);
          for (Total total : totals) {
            values.add(total.value());
          }
          table.addBinding(Formula.binding(columns, values));
        });
    if (groups.isEmpty() && keys.isEmpty()) {
      List<@Nullable Node> values = new ArrayList<>();
      for (ExprAggregator aggregate : group.getAggregators()) {
        values.add(aggregate.getAggregator().getValueEmpty());
      }
      table.addBinding(Formula.binding(columns, values));
    }
    return table;
  }

  private static long sizeOf(@Nullable Portion portion) {
    return portion == null ? 1 : portion.size();
  }

  private static final class Count implements Total {
    private final @Nullable Formula argument;
    private long count;

    Count(@Nullable Formula argument) {
      this.argument = argument;
    }

    @Override
    public void add(@Nullable Portion portion) {
      if (argument == null || argument.value() != null) {
        count = Math.addExact(count, sizeOf(portion));
      }
    }

    @Override
    public Node value() {
      return NodeFactoryExtra.intToNode(count);
    }
  }

  private final class DistinctCount implements Total {
    private final Formula argument;
    private final Set<Node> terms = new HashSet<>();
    private final Map<Crowd, DistinctNodes> crowds = new HashMap<>(2);
    private @Nullable StandIn first;

    DistinctCount(Formula argument) {
      this.argument = argument;
    }

    @Override
    public void add(@Nullable Portion portion) {
      Object value = argument.value();
      if (value instanceof StandIn some) {
        first = first == null ? some : first;
        if (some.isObject() != first.isObject()
            || (some.crowd() != first.crowd() && mayOverlap(some.crowd(), first.crowd()))) {
          throw Unanswerable.needsJoins();
        }
        crowds.computeIfAbsent(some.crowd(), DistinctNodes::new).add(requireNonNull(portion));
      } else if (value != null) {
        terms.add((Node) value);
      }
      if (first != null && !terms.isEmpty()) {
        throw Unanswerable.needsJoins();
      }
    }

    private static boolean mayOverlap(Crowd one, Crowd other) {
      return !one.detail.equals(Detail.GROUP) || !other.detail.equals(Detail.GROUP);
    }

    @Override
    public Node value() {
      long count = terms.size();
      for (DistinctNodes nodes : crowds.values()) {
        count +=
            requireNonNull(first).isObject() ? nodes.objects(holdings.crowds()) : nodes.subjects();
      }
      return NodeFactoryExtra.intToNode(count);
    }
  }

  /** Leaves the work to ARQ, which sees each value once: for a sum, times its number of rows. */
  private static final class OfTerms implements Total {
    private static final Var VALUE = Var.alloc("value");

    private final Aggregator function;
    private final Formula argument;
    private final Map<@Nullable Node, Long> rows = new LinkedHashMap<>();

    OfTerms(Aggregator function, Formula argument) {
      this.function = function;
      this.argument = argument;
    }

    @Override
    public void add(@Nullable Portion portion) {
      rows.merge(argument.term(), sizeOf(portion), Math::addExact);
    }

    @Override
    public @Nullable Node value() {
      Expr variable = new ExprVar(VALUE);
      Accumulator total = function.copy(new ExprList(variable)).createAccumulator();
      rows.forEach(
          (term, count) ->
              total.accumulate(
                  term == null
                      ? BindingFactory.empty()
                      : BindingFactory.binding(
                          VALUE, function instanceof AggSum ? times(term, count) : term),
                  new FunctionEnvBase(ARQ.getContext())));
      NodeValue value = total.getValue();
      return value == null ? null : value.asNode();
    }

    private static Node times(Node term, long count) {
      NodeValue number = NodeValue.makeNode(term);
      if (count == 1 || !number.isNumber()) {
        return term;
      } else if (!number.isInteger()) {
        throw new Unanswerable("it adds up only integers");
      }
      BigDecimal product = number.getDecimal().multiply(BigDecimal.valueOf(count));
      return NodeValue.makeInteger(product.toBigInteger()).asNode();
    }
  }
}
