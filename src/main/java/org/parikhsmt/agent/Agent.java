package org.parikhsmt.agent;

import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.security.ProtectionDomain;
import org.jspecify.annotations.Nullable;

/**
 * Waits for JavaSMT's factory to be loaded, and has it ask here first. This class and {@link
 * PrivateLoader} are all that the application can see of the agent's jar.
 */
public final class Agent implements ClassFileTransformer {
  private static final String FACTORY = "org/sosy_lab/java_smt/SolverContextFactory";

  /** The patched factory can reach the agent only by name, so this one field has to be static. */
  private static volatile Agent installed = new Agent("");

  private final String replaced;

  /**
   * By the class of the factory, since an application may load JavaSMT more than once. The class
   * holds the value, so the agent keeps no loader alive.
   */
  private final ClassValue<MethodHandle> substitutes =
      new ClassValue<>() {
        @Override
        protected MethodHandle computeValue(Class<?> factoryClass) {
          return substitute(factoryClass);
        }
      };

  private Agent(String replaced) {
    this.replaced = replaced;
  }

  /** The argument names the solver to replace. */
  public static void premain(@Nullable String argument, Instrumentation instrumentation) {
    installed =
        new Agent(argument == null || argument.isBlank() ? "SMTINTERPOL" : argument.strip());
    instrumentation.addTransformer(installed);
  }

  @Override
  public byte @Nullable [] transform(
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] code) {
    if (!FACTORY.equals(name)) {
      return null;
    }
    try {
      return (byte[])
          new PrivateLoader(ClassLoader.getPlatformClassLoader())
              .loadClass("org.parikhsmt.agent.FactoryPatch")
              .getMethod("apply", byte[].class)
              .invoke(null, (Object) code);
    } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
      // The runtime would swallow an exception, and run the wrong solver in silence.
      System.err.println(
          "parikh-agent: this JavaSMT is not supported; the agent knows versions 5 and 6 ("
              + (e.getCause() == null ? e : e.getCause().getMessage())
              + ")");
      Runtime.getRuntime().halt(2);
      return null;
    }
  }

  /** What the patched factory calls; null lets it go on as usual. */
  public static @Nullable Object context(Object factory, Class<?> factoryClass, Object solver)
      throws Throwable {
    return installed.substitutes.get(factoryClass).invoke(factory, solver);
  }

  private MethodHandle substitute(Class<?> factoryClass) {
    try {
      Class<?> type =
          new PrivateLoader(factoryClass.getClassLoader())
              .loadClass("org.parikhsmt.javasmt.Substitute");

      var constructor = type.getDeclaredConstructor(String.class);
      constructor.setAccessible(true);
      var method = type.getDeclaredMethod("context", Object.class, Object.class);
      method.setAccessible(true);
      return MethodHandles.lookup().unreflect(method).bindTo(constructor.newInstance(replaced));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("parikh-agent: the jar is damaged", e);
    }
  }
}
