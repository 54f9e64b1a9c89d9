package org.parikhsmt.agent;

import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import org.sosy_lab.java_smt.SolverContextFactory;
import org.sosy_lab.java_smt.SolverContextFactory.Solvers;
import org.sosy_lab.java_smt.api.ProverEnvironment;
import org.sosy_lab.java_smt.api.SolverContext;

/** Runs a JavaSMT program in a loader for the given jars, and says whether that is then freed. */
public final class Redeployment {
  private Redeployment() {}

  public static void main(String[] jars) throws Exception {
    WeakReference<ClassLoader> loader = deploy(jars);
    for (int i = 0; i < 40 && loader.get() != null; i++) {
      System.gc();
      Thread.sleep(50);
    }
    System.out.println("loader kept: " + (loader.get() != null));
  }

  private static WeakReference<ClassLoader> deploy(String[] jars) throws Exception {
    URL[] urls = new URL[jars.length];
    for (int i = 0; i < urls.length; i++) {
      urls[i] = Path.of(jars[i]).toUri().toURL();
    }
    try (URLClassLoader loader = new URLClassLoader(urls, ClassLoader.getPlatformClassLoader())) {
      loader.loadClass(Redeployment.class.getName() + "$Work").getMethod("run").invoke(null);
      return new WeakReference<>(loader);
    }
  }

  public static final class Work {
    private Work() {}

    public static void run() throws Exception {
      try (SolverContext context = SolverContextFactory.createSolverContext(Solvers.SMTINTERPOL);
          ProverEnvironment prover = context.newProverEnvironment()) {
        System.out.println(context.getVersion() + " " + prover.isUnsat());
      }
    }
  }
}
