package org.epitome.query.expression;

import java.io.UncheckedIOException;
import java.util.Locale;
import org.apache.jena.query.QueryCancelledException;
import org.apache.jena.query.QueryExecException;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprEvalException;
import org.apache.jena.sparql.expr.ExprFunction;
import org.apache.jena.sparql.expr.ExprFunction1;
import org.apache.jena.sparql.expr.ExprFunctionOp;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.function.FunctionEnv;
import org.jspecify.annotations.Nullable;

/**
 * A call that fails only in SPARQL's way. ARQ's functions let through whatever the JDK throws at a
 * bad argument, where the standard has an error that leaves a variable unbound or drops a row. A
 * failure that is no verdict on the arguments, such as one in an EXISTS, ends the query.
 */
final class CheckedCall extends ExprFunction1 {
  /** Works out a value. */
  interface Body {
    NodeValue eval(Binding row, FunctionEnv environment);
  }

  /** Passes through the calls around the one that failed. */
  private static final class Fatal extends QueryExecException {
    private static final long serialVersionUID = 1L;

    Fatal(String message, Throwable cause) {
      super(message, cause);
    }
  }

  private final Body body;
  private final boolean hasOneValue;
  private @Nullable NodeValue constant;

  /**
   * Wraps the body of a call.
   *
   * @param source the call as the query has it
   * @param hasOneValue whether its first value serves for every row
   */
  CheckedCall(Expr source, boolean hasOneValue, Body body) {
    super(source, "checked");
    this.hasOneValue = hasOneValue;
    this.body = body;
  }

  boolean hasOneValue() {
    return hasOneValue;
  }

  @Override
  protected NodeValue evalSpecial(Binding row, FunctionEnv environment) {
    if (constant != null) {
      return constant;
    }
    try {
      NodeValue value = body.eval(row, environment);
      constant = hasOneValue ? value : null;
      return value;
    } catch (ExprEvalException | Fatal | QueryCancelledException | UncheckedIOException e) {

      throw e;
    } catch (RuntimeException e) {
      throw getArg() instanceof ExprFunctionOp
          ? new Fatal(String.valueOf(e.getMessage()), e)
          : new ExprEvalException(e.toString(), e);
    } catch (StackOverflowError e) {
      String name =
          getArg() instanceof ExprFunction call ? call.getFunctionSymbol().getSymbol() : "a call";
      throw new Fatal(
          name.toUpperCase(Locale.ROOT) + " ran out of stack; raise it with java -Xss", e);
    }
  }

  @Override
  public NodeValue eval(NodeValue argument) {
    throw new UnsupportedOperationException("the body evaluates its own arguments");
  }

  /** ARQ copies it to write in a row's values under GRAPH, which the rows have anyway. */
  @Override
  public Expr copy(Expr source) {
    return this;
  }
}
