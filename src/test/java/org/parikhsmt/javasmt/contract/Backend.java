package org.parikhsmt.javasmt.contract;

import org.parikhsmt.javasmt.ParikhSolverContext;
import org.sosy_lab.common.ShutdownNotifier;
import org.sosy_lab.common.configuration.Configuration;
import org.sosy_lab.common.configuration.InvalidConfigurationException;
import org.sosy_lab.common.log.LogManager;
import org.sosy_lab.java_smt.SolverContextFactory;
import org.sosy_lab.java_smt.SolverContextFactory.Solvers;
import org.sosy_lab.java_smt.api.SolverContext;

/** The one place in this package that knows which solver is under test. */
enum Backend {
  PARIKH,
  SMTINTERPOL,
  Z3;

  SolverContext open() throws InvalidConfigurationException {
    return open(ShutdownNotifier.createDummy());
  }

  SolverContext open(ShutdownNotifier notifier) throws InvalidConfigurationException {
    Configuration config = Configuration.defaultConfiguration();
    LogManager logger = LogManager.createNullLogManager();
    return switch (this) {
      case PARIKH -> ParikhSolverContext.create(config, logger, notifier);
      case SMTINTERPOL ->
          SolverContextFactory.createSolverContext(config, logger, notifier, Solvers.SMTINTERPOL);
      case Z3 -> org.parikhsmt.fuzz.Z3.createContext(notifier);
    };
  }
}
