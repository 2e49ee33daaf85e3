package org.epitome.localcluster;

import java.io.IOException;
import java.lang.instrument.ClassDefinition;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import javassist.CannotCompileException;
import javassist.ClassPool;
import javassist.CtClass;
import javassist.NotFoundException;

/**
 * Makes a JVM listen on loopback wherever it asks for every address. The shuffle service and the
 * MapReduce application master have no setting for that, and this cluster has no authentication.
 */
public final class LoopbackAgent {
  private static final String SOCKETS = "sun.nio.ch.Net";
  private static final String BIND =
      "(Ljava/net/ProtocolFamily;Ljava/io/FileDescriptor;Ljava/net/InetAddress;I)V";

  private LoopbackAgent() {}

  /** Runs before the JVM's main class, which does not run if this fails. */
  public static void premain(String unusedOptions, Instrumentation jvm)
      throws IOException,
          CannotCompileException,
          NotFoundException,
          ClassNotFoundException,
          UnmodifiableClassException {
    CtClass sockets = ClassPool.getDefault().get(SOCKETS);
    sockets
        .getMethod("bind", BIND)
        .insertBefore(
            "if ($3.isAnyLocalAddress()) $3 = java.net.InetAddress.getLoopbackAddress();");
    jvm.redefineClasses(new ClassDefinition(Class.forName(SOCKETS), sockets.toBytecode()));
  }
}
