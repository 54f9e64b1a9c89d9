import org.parikhsmt.BoolTerm;
import org.parikhsmt.Equations;
import org.parikhsmt.IntTerm;
import org.parikhsmt.Result;
import org.parikhsmt.Script;
import org.parikhsmt.Solver;
import org.parikhsmt.Terms;

/** Uses each part of the Java API once, without JavaSMT on the class path. */
public final class Consumer {
  public static void main(String[] args) {
    Terms terms = new Terms();
    IntTerm x = terms.intVariable("x");
    IntTerm y = terms.intVariable("y");
    BoolTerm formula = x.times(3).plus(y.times(5)).eq(11).and(x.ge(0)).and(y.ge(0));
    Result.Sat fromTerms = (Result.Sat) new Solver(terms).check(formula);

    Equations system = Equations.of(new long[][] {{3, 5}}, new long[] {11});
    Result.Sat fromMatrix = (Result.Sat) system.solve();

    System.out.printf(
        "%s %s %s %s",
        fromTerms.model(),
        fromMatrix.model().values(system.variables()),
        system.solutions().count(),
        Script.run(formula.toSmtLib() + "(check-sat)"));
  }
}
