package org.parikhsmt.javasmt;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.logging.Level;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.parikhsmt.Solver;
import org.sosy_lab.common.ShutdownNotifier;
import org.sosy_lab.common.configuration.Configuration;
import org.sosy_lab.common.configuration.InvalidConfigurationException;
import org.sosy_lab.common.log.LogManager;
import org.sosy_lab.java_smt.SolverContextFactory;
import org.sosy_lab.java_smt.SolverContextFactory.Solvers;
import org.sosy_lab.java_smt.api.BooleanFormula;
import org.sosy_lab.java_smt.api.Formula;
import org.sosy_lab.java_smt.api.NumeralFormula;
import org.sosy_lab.java_smt.api.SolverContext;

/** Answers for JavaSMT's factory under the agent, which calls it by reflection. */
final class Substitute {
  private final String replaced;
  private final AtomicBoolean announced = new AtomicBoolean();
  private volatile boolean known;

  Substitute(String replaced) {
    this.replaced = replaced;
  }

  /** Parikh's context, or null if another solver is asked for. */
  @Nullable Object context(Object factory, Object asked) throws InvalidConfigurationException {
    if (Stream.of(Solvers.values()).noneMatch(this::isReplaced)) {
      throw new InvalidConfigurationException(
          "parikh-agent: JavaSMT has no solver '"
              + replaced
              + "' to replace; it has "
              + List.of(Solvers.values()));
    }
    if (!(asked instanceof Solvers solver) || !isReplaced(solver)) {
      return null;
    }
    if (!known) {
      requireKnownInterfaces();
      known = true;
    }
    Configuration config = field(factory, Configuration.class);
    LogManager logger = field(factory, LogManager.class);
    SolverContext context =
        ParikhSolverContext.create(config, logger, field(factory, ShutdownNotifier.class), solver);
    // Many applications also make contexts with a logger that drops everything.
    if (logger.wouldBeLogged(Level.INFO) && !announced.getAndSet(true)) {
      logger.log(Level.INFO, "parikh-agent: Parikh " + Solver.version() + " replaces " + solver);
    }
    return context;
  }

  private boolean isReplaced(Solvers solver) {
    return solver.name().equalsIgnoreCase(replaced);
  }

  /** Finds it by type, which is less likely to change than a private name. */
  private static <T> T field(Object factory, Class<T> type) throws InvalidConfigurationException {
    try {
      for (Field field : SolverContextFactory.class.getDeclaredFields()) {
        if (field.getType() == type && field.trySetAccessible()) {
          return type.cast(requireNonNull(field.get(factory)));
        }
      }
    } catch (IllegalAccessException e) {
      throw unknown(e.toString());
    }
    throw unknown("its factory gives no access to a " + type.getSimpleName());
  }

  /** An error now is better than an {@link AbstractMethodError} in the middle of an analysis. */
  private static void requireKnownInterfaces() throws InvalidConfigurationException {
    try {
      for (Class<?> own :
          List.of(
              ContextAdapter.class,
              Manager.class,
              BooleanManager.class,
              IntegerManager.class,
              RationalManager.class,
              FunctionManager.class,
              QuantifierManager.class,
              OptimiserAdapter.class,
              ModelAdapter.class,
              Declaration.class)) {
        for (Method method : own.getMethods()) {
          if (Modifier.isAbstract(method.getModifiers())
              && Stream.of(method.getParameterTypes()).noneMatch(Substitute::isOfOtherTheory)) {
            throw unknown(
                "Parikh lacks "
                    + method.getDeclaringClass().getSimpleName()
                    + "."
                    + method.getName());
          }
        }
      }
    } catch (LinkageError e) {
      throw unknown("it lacks " + e.getMessage());
    }
  }

  /** No such formula can exist under Parikh, so nothing can call a method that takes one. */
  private static boolean isOfOtherTheory(Class<?> type) {
    return Formula.class.isAssignableFrom(type)
        && !type.isAssignableFrom(BooleanFormula.class)
        && !NumeralFormula.class.isAssignableFrom(type);
  }

  private static InvalidConfigurationException unknown(String why) {
    return new InvalidConfigurationException(
        "parikh-agent: this JavaSMT is not supported; the agent knows versions 5 and 6 ("
            + why
            + ")");
  }
}
