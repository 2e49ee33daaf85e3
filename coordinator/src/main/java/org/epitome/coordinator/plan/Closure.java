package org.epitome.coordinator.plan;

import java.io.Serializable;
import java.lang.invoke.SerializedLambda;
import java.lang.reflect.Method;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A lambda of a plan in a form that Kryo can write: its place in the code, and what it captured.
 * What it captured must not lead back to the plan.
 *
 * @param <F> the lambda's interface
 */
final class Closure<F extends Serializable> {
  private static final String OWN_CLASSES = "org/epitome/";

  private final String owner;
  private final int kind;
  private final String[] names;
  private final Object[] captured;
  private transient @Nullable F lambda;

  Closure(F lambda) {
    SerializedLambda form = describe(lambda);
    this.lambda = lambda;
    owner = form.getCapturingClass();
    kind = form.getImplMethodKind();
    names =
        new String[] {
          form.getFunctionalInterfaceClass(),
          form.getFunctionalInterfaceMethodName(),
          form.getFunctionalInterfaceMethodSignature(),
          form.getImplClass(),
          form.getImplMethodName(),
          form.getImplMethodSignature(),
          form.getInstantiatedMethodType()
        };
    captured =
        IntStream.range(0, form.getCapturedArgCount()).mapToObj(form::getCapturedArg).toArray();
  }

  private static SerializedLambda describe(Serializable lambda) {
    try {
      Method writeReplace = lambda.getClass().getDeclaredMethod("writeReplace");
      writeReplace.setAccessible(true);
      return (SerializedLambda) writeReplace.invoke(lambda);
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException("not a lambda: " + lambda.getClass(), e);
    }
  }

  F get(Class<F> type) {
    if (lambda == null) {
      lambda = type.cast(restore());
    }
    return lambda;
  }

  /** As Java's serialization does it: the class that declares the lambda checks and remakes it. */
  private Object restore() {
    if (!owner.startsWith(OWN_CLASSES)) {
      throw new IllegalStateException("a plan may not hold a lambda of " + owner);
    }
    try {
      Class<?> declaring = Class.forName(owner.replace('/', '.'));
      Method remake = declaring.getDeclaredMethod("$deserializeLambda$", SerializedLambda.class);
      remake.setAccessible(true);
      return remake.invoke(
          null,
          new SerializedLambda(
              declaring, names[0], names[1], names[2], kind, names[3], names[4], names[5], names[6],
              captured));
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("the plan was made by another build of " + owner, e);
    }
  }
}
