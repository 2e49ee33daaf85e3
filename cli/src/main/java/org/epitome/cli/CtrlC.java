package org.epitome.cli;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/**
 * While it is open, the first Ctrl-C is a request instead of the end of the process.
 *
 * <p>A shutdown hook would not do: the hooks that remove unfinished output and kill a cluster's job
 * run beside it. So this takes {@code sun.misc.Signal}, by reflection, since the compiler's warning
 * about that class cannot be turned off. Where it is missing, Ctrl-C ends the process as ever.
 */
final class CtrlC implements AutoCloseable {
  private final CompletableFuture<Boolean> pressed = new CompletableFuture<>();
  private @Nullable Object earlierHandler;

  CtrlC() {
    install();
  }

  CompletionStage<?> pressed() {
    return pressed;
  }

  private synchronized void install() {
    Runnable press =
        () -> {
          close();
          pressed.complete(true);
        };
    try {
      MethodHandle run =
          MethodHandles.publicLookup()
              .findVirtual(Runnable.class, "run", MethodType.methodType(void.class))
              .bindTo(press);
      earlierHandler =
          swap(
              MethodHandleProxies.asInterfaceInstance(
                  Class.forName("sun.misc.SignalHandler"),
                  MethodHandles.dropArguments(run, 0, Object.class)));
    } catch (ReflectiveOperationException unavailable) {
      earlierHandler = null;
    }
  }

  /** Returns the handler that there was before. */
  private static Object swap(Object handler) throws ReflectiveOperationException {
    Class<?> signal = Class.forName("sun.misc.Signal");
    return signal
        .getMethod("handle", signal, Class.forName("sun.misc.SignalHandler"))
        .invoke(null, signal.getConstructor(String.class).newInstance("INT"), handler);
  }

  @Override
  public synchronized void close() {
    try {
      if (earlierHandler != null) {
        swap(earlierHandler);
        earlierHandler = null;
      }
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot restore the handler of Ctrl-C", e);
    }
  }
}
