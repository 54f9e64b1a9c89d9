package org.parikhsmt.fuzz;

import com.microsoft.z3.Native;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import org.sosy_lab.java_smt.api.ProverEnvironment;
import org.sosy_lab.java_smt.api.SolverContext;

/**
 * Keeps Z3 away from Ctrl-C. During a check Z3 installs a signal handler of its own, which swallows
 * the signal, and with several threads it never puts Java's back. Only a parameter of each solver
 * stops that, and JavaSMT has no way to set one, hence the reflection.
 */
final class Signals {
  private Signals() {}

  /** The same context, but its provers leave the signal handlers alone. */
  static SolverContext leftToJava(SolverContext context) {
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          try {
            Object result = method.invoke(context, arguments);
            if (result instanceof ProverEnvironment prover) {
              switchOff(prover);
            }
            return result;
          } catch (InvocationTargetException e) {
            throw e.getTargetException();
          }
        };
    Class<?>[] types = {SolverContext.class};
    return (SolverContext) Proxy.newProxyInstance(Signals.class.getClassLoader(), types, handler);
  }

  private static void switchOff(ProverEnvironment prover) throws ReflectiveOperationException {
    long context = handle(prover, prover.getClass().getSuperclass(), "z3context");
    long solver = handle(prover, prover.getClass(), "z3solver");
    long parameters = Native.mkParams(context);
    Native.paramsIncRef(context, parameters);
    Native.paramsSetBool(context, parameters, Native.mkStringSymbol(context, "ctrl_c"), false);
    Native.solverSetParams(context, solver, parameters);
    Native.paramsDecRef(context, parameters);
  }

  private static long handle(Object prover, Class<?> owner, String name)
      throws ReflectiveOperationException {
    Field field = owner.getDeclaredField(name);
    field.setAccessible(true);
    return field.getLong(prover);
  }
}
