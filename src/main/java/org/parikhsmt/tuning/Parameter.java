package org.parikhsmt.tuning;

/**
 * Every constant that trades one cost of the solver for another: its default, the least and the
 * greatest value that the fuzzer draws, and its reason. No value in the range may change a verdict.
 * Work is in the units of a budget.
 *
 * <p>Other constants stand beside their code: what a machine word can hold, what a step is measured
 * to cost, limits on the input, the sizes of buffers and batches, and the settings of
 * floating-point routines.
 */
public enum Parameter {
  // Proofs.

  /** The most values of a choice among numbers for which comparisons are pushed into it. */
  PROOF_VALUES(2_000, 0, 4_000),
  /** The most steps through a nest of choices for which its transitions are listed. */
  PROOF_PATHS(20_000, 0, 20_000),
  /** The fewest values of a nest for which that is tried. */
  PROOF_TABLE_VALUES(3, 3, 8),
  /** Beyond this many variables, a lemma first gets some plain splits, as reduction is dear. */
  PROOF_LATTICE_VARIABLES(40, 0, 80),
  /** Up to this many states, the automaton's proof is written without trying splits. */
  PROOF_SMALL_AUTOMATON(40, 0, 400),
  /** The most states in the automaton's proof, each of which takes about a kilobyte. */
  PROOF_STATES(20_000, 0, 20_000),

  // The scheduler. Weights are in percent of one exact tactic's share.

  /** A tactic's first turn: enough for a small system, and too short to notice. */
  FIRST_TURN(200_000, 100, 10_000_000),
  /** Whether to split the assertions into parts that share no variable. */
  SPLIT_PARTS(1, 0, 1),
  /** Whether a later check first tries the last model, and a repair of it. */
  REUSE_MODELS(1, 0, 1),
  /** The most subterms in a repair, beyond which it is no quicker than the search. */
  REPAIR_TERMS(400, 0, 1_000),
  /** How many times larger than a repair the whole problem must be for it to pay. */
  REPAIR_RATIO(50, 1, 100),
  /** The work after which a repair is given up. */
  REPAIR_WORK(2_000_000, 1_000, 10_000_000),
  /** The work for which the search goes first on a later check, as it has kept its state. */
  INCREMENTAL_START(5_000_000, 0, 50_000_000),
  /** How many times the work of encoding, and of the hardest check so far, is added to that. */
  INCREMENTAL_PATIENCE(4, 0, 32),
  /** That search's weight beside the fresh starts on the parts, which lack what it has learnt. */
  INCREMENTAL_WEIGHT(3_600, 50, 10_000),
  /** The work that each tactic gets on a small conjunction before clause learning joins in. */
  CORE_HEAD_START(12_000_000, 0, 50_000_000),
  /** The weight of clause learning on a small conjunction, where it rarely wins. */
  SEARCH_WEIGHT_SMALL(50, 10, 2_000),
  /** Its weight on a large one, where it is the better method for 0/1 problems. */
  SEARCH_WEIGHT_LARGE(1_800, 10, 2_000),
  /** The variables at which that weight is reached; it grows with their square. */
  LARGE_CONJUNCTION(400, 1, 2_000),
  /** The weight of a second search that makes the opposite choice about {@link #SIMPLEX_SUMS}. */
  SECOND_SEARCH_WEIGHT(10, 5, 400),
  /** The work of the first search before the second starts, so that easy inputs never pay. */
  SECOND_SEARCH_DELAY(1_000_000_000, 0, 1_000_000_000),
  /** The work of a search before {@link #SMALLEST_BOX} and another configuration join it. */
  RIVALS_DELAY(300_000_000, 0, 300_000_000),
  /** The work for refuting what a Boolean problem says without a choice. */
  CONJUNCTIVE_PART_WORK(10_000_000, 0, 20_000_000),
  /** Their work on a second thread, in percent of the first's. More makes the first wait. */
  RIVALS_PACE(85, 10, 200),
  /** Their weight where there is no second thread. */
  RIVALS_WEIGHT(400, 50, 10_000),
  /** The weight of the other configuration, in percent of a box's. */
  OTHER_CONFIGURATION_WEIGHT(15, 1, 400),
  /** The weight of branch and cut there, and on a large conjunction. */
  CHECK_PROGRAM_WEIGHT(400, 10, 4_000),
  /** The percentage of that which is left if choices have weakened its relaxation. */
  LOOSE_CHECK_WEIGHT(3, 1, 100),
  /** The values of each variable in the first box in which a small model is looked for. */
  SMALLEST_BOX(3, 2, 8),
  /** The boxes, each nearly twice as wide as the last. */
  BOXES(3, 0, 4),
  /** The work of each box before the next joins it. */
  BOX_DELAY(1_000_000_000, 0, 1_000_000_000),
  /** A box is given up if one side of an atom would take more clauses. */
  BOX_CLAUSES(300, 1, 3_000),
  /** Which {@link SearchStyle} goes first. The standard one is best on most problems. */
  FIRST_STYLE(0, 0, 7),
  /** A priced search runs once each tactic has had about this fraction of its price. */
  AUTOMATON_CREDIT(150, 1, 1_000),
  /** The first turn for pricing one search; only numbers of many digits need more. */
  PRICING_TURN(2_000_000, 100, 10_000_000),
  /** Rounding is quick to finish, but repeats an interrupted stage. */
  ROUNDING_WEIGHT(400, 10, 1_000),
  /** Above this many variables that weight falls, as its steps grow with their cube. */
  ROUNDING_VARIABLES(600, 1, 2_000),
  /** Below this many variables lattice reduction is quick, and plain branching gives way to it. */
  BRANCHING_VARIABLES(150, 1, 1_000),
  /** The integer core's first turn on a candidate of the search. */
  CANDIDATE_TURN(2_000_000, 100, 20_000_000),
  /** What each variable of the simplex adds to that turn. */
  CANDIDATE_TURN_PER_VARIABLE(20_000, 0, 100_000),
  /** The percentage of the search's time that the integer core may take. */
  CANDIDATE_WEIGHT(33, 5, 100),

  // Quantifiers.

  /** The parts of a unit in the grid on which a mixed conjunction is tried. */
  REAL_GRID(5_040, 1, 10_000),
  /** The most faces of the projection of the reals that one integer point gives. */
  FACES_PER_ROUND(8, 1, 16),
  /** The most passes of simplification; each may let the next remove more variables. */
  SIMPLIFICATION_PASSES(8, 1, 12),
  /** The weight of the digit automata beside instantiation. */
  DIGITS_WEIGHT(100, 10, 1_000),
  /** The work of instantiation before they start, so that easy inputs never pay for them. */
  DIGITS_DELAY(5_000_000, 0, 20_000_000),
  /** The memory for making one digit automaton, and again for those that are kept. */
  DIGIT_KILOBYTES(250_000, 10, 250_000),
  /** The most residues in a table of coins that is written out as a formula. */
  RESIDUE_CASES(5_000, 0, 5_000),
  /** How far from zero a set on one variable is sampled, to guess a formula for it. */
  PERIOD_WINDOW(2_048, 0, 4_096),
  /** The most cases in that formula. */
  PERIOD_CASES(300, 0, 600),
  /** The rounds of instances over functions and declared sorts, which could go on for ever. */
  INSTANCE_ROUNDS(120, 5, 200),
  /** The rounds of instances by matching. */
  MATCHING_ROUNDS(20, 0, 20),
  /** The instances that one trigger may make in one of them. */
  MATCHED_INSTANCES(40, 1, 40),
  /** The terms that are tried for a bit-vector of a counterexample, before its value is taken. */
  WORD_SOLUTIONS(32, 0, 64),
  /** The first turn of each method in a race that has instances in it. */
  INSTANCES_TURN(5_000_000, 1_000, 5_000_000),
  /** The work, in thousands, for shortening the result of an elimination. */
  TIDYING_WORK(2_000_000, 0, 2_000_000),

  /** A longer junction is not copied into each of the junctions above it. */
  FLATTENED_JUNCTION(64, 2, 128),
  /** A wider gap between two mentioned indices of an array is not filled cell by cell. */
  FILLED_GAP(2_000, 1, 2_000),

  // Counting.

  /** The work for finding the bounds that follow from the other constraints. */
  COUNT_PROBING(50_000_000, 0, 100_000_000),
  /**
   * How often a variable's news is passed on; two rows can push a bound back and forth for ever.
   */
  BOX_WAKE_UPS(16, 1, 32),
  /** With more atoms than this, a variable of few values is tried value by value. */
  SPLIT_ATOMS(12, 0, 24),
  /** The first turn of each search for generators. */
  GENERATOR_TURN(50_000_000, 1_000, 100_000_000),

  // Projection.

  /** Up to this many pairs of bounds on a variable are all combined, which makes a larger cube. */
  PROJECTION_PAIRS(12, 0, 64),

  // Rewriting.

  /** Whether to rebuild an {@code ite} that the input has flattened into clauses. */
  RECOVER_ITES(1, 0, 1),
  /** The clauses with the opposite condition that are tried as the other branch. */
  RECOVERY_CANDIDATES(64, 1, 256),
  /** Whether top-level equations define variables away. */
  ELIMINATE_VARIABLES(1, 0, 1),
  /** The longest equation that is solved; longer ones fill the rows that they are put into. */
  EQUATION_TERMS(8, 1, 64),
  /** A variable whose definition expands to more terms stays, so that chains stay linear. */
  DEFINITION_TERMS(10, 0, 64),
  /** The terms searched for a cycle before a definition is declined; keeps the pass linear. */
  CYCLE_SEARCH(300, 1, 3_000),
  /** The most values in a clause {@code x = a or x = b ...} that becomes Booleans; 0 is off. */
  DOMAIN_VALUES(32, 0, 128),

  /** The longest sum of bits that counts as a number in binary. */
  WORD_BITS(64, 0, 256),
  /** The steps that taking {@code ite} terms apart may use on any input. */
  LIFTING_STEPS(200_000, 0, 1_000_000),
  /** What each term of the input adds to them, which keeps the result linear in size. */
  LIFTING_STEPS_PER_TERM(8, 0, 64),
  /** The steps for one comparison, before it becomes an atom instead. */
  COMPARISON_STEPS(10_000, 0, 100_000),
  /** The steps for the table of one nest's values. */
  TABLE_STEPS(20_000, 0, 100_000),
  /** What each integer unknown adds to those two, so that one deep nest still fits. */
  STEPS_PER_SLOT(3, 0, 8),
  /** More paths into one {@code ite} are joined, and what they know is forgotten. */
  PATHS_INTO_ITE(4, 0, 32),
  /** The most values of a term that is spelt in bits inside a sum. */
  VALUES_IN_SUM(8, 0, 32),
  /**
   * A longer sum from an {@code ite} or a division gets a name, so that chains of sums stay linear
   * in size.
   */
  NEST_TERMS(40, 1, 200),
  /** Up to this many sums of bits also stay in the simplex, which is far better at counting. */
  SIMPLEX_SUMS(500, 0, 5_000),

  // Small domains, differences, and the automaton inside the search.

  /**
   * The most values for which a variable gets literals; 0 turns the theory of small domains off.
   */
  SMALL_DOMAIN(1_024, 0, 2_048),
  /** The most values of all such variables together, which bounds their memory. */
  DOMAIN_LITERALS(400_000, 0, 800_000),
  /** The disequalities for each integer variable, in percent, from which that theory pays. */
  DISEQUALITY_DENSITY(75, 0, 400),
  /** A longer {@code distinct} over wide terms is split on a collision, not pair by pair. */
  EXPANDED_DISTINCT(24, 1, 64),
  /** The pairs tried for each disequality when they are gathered into cliques. */
  CLIQUE_STEPS(400, 0, 2_000),
  /** Up to this many holders of one value exclude each other by clauses, not by a threshold. */
  PAIRWISE_HOLDERS(4, 1, 32),
  /** With up to this many values to spare, a {@code distinct} also counts the values used. */
  SPARE_VALUES(2, -1, 8),

  /** The highest price, in words shifted, at which a row's automaton removes values. */
  ROW_AUTOMATON_WORDS(150, 0, 5_000),
  /** The most calls that a Hall or path propagator sits out after finding nothing. */
  IDLE_CALLS(256, 0, 1_024),
  /** The conflicts during which the smallest domain is decided first. */
  FIRST_FAIL_CONFLICTS(200, 0, 2_000),

  /** The most nodes visited in each direction when a new edge looks for implied atoms. */
  PATH_NODES(40, 0, 400),
  /** The most nodes of a graph for which all distances are kept. */
  CLOSURE_NODES(400, 0, 1_000),
  /** The negative cycles that must have been met first, since the atoms last changed. */
  CLOSURE_CONFLICTS(30, 0, 1_000),
  /** Potentials of more bits are made afresh, before they can overflow. */
  POTENTIAL_BITS(59, 1, 59),

  /** An equation with this many terms, and a coefficient as large, is one for the automaton. */
  KNAPSACK_TERMS(8, 2, 16),
  /** The work of the first search before one that is made for the problem's shape joins it. */
  SPECIALIST_DELAY(20_000_000, 0, 100_000_000),
  /** If more arguments of functions collide, they are spread out before any is split on. */
  SPREAD_CLASHES(100, 0, 1_000),
  /** The rounds of comparing models after which all equalities become atoms of arithmetic. */
  LAZY_ROUNDS(20, 1, 200),
  /**
   * The clashes of an application with the entries of a table, after which it is compared with all.
   */
  TABLE_MISSES(3, 1, 20),

  // Arrays and tables.

  /** The fewest applications to numbers that make an array or a function a table. */
  TABLE_CELLS(4, 1, 16),
  /** The most cells, in all, among which the lookups of one goal become choices. */
  TABLE_CHOICES(200_000, 0, 400_000),
  /** The most stores and choices, in all, through which the reads of one goal are pushed. */
  PUSHED_READS(5_000, 0, 20_000),
  /** How often the variables that a branch defines for itself are looked for. */
  LOCAL_ROUNDS(4, 0, 6),
  /** The longest {@code distinct} that congruence closure takes, pair by pair. */
  OPAQUE_DISTINCT(200, 2, 400),
  /** The most clashes that one walk from a read reports. */
  CLASHES_PER_INDEX(4, 1, 16),
  /** The clashes at an index after which it gets the lemmas of all stores. */
  PATHS_PER_INDEX(6, 1, 32),
  /** It does not if there are more stores than this. */
  EAGER_STORES(1_000, 0, 2_000),
  /** On a longer path, a run of stores shares one lemma. */
  SHORT_PATH(16, 0, 64),

  // Clause learning.

  /** How much of its activity a variable keeps at each conflict, in percent. */
  ACTIVITY_DECAY(92, 10, 99),
  /** The conflicts between two reductions of the learnt clauses. */
  REDUCTION_INTERVAL(2_000, 1, 10_000),
  /** What each reduction adds to that, so that the search is complete. */
  REDUCTION_GROWTH(150, 1, 1_000),
  /** A reduction keeps one in this many of the unused clauses. */
  REDUCTION_KEEPS(3, 1, 10),
  /** Learnt clauses of at most this glue are kept for good. */
  CORE_GLUE(2, 0, 8),
  /** Learnt clauses of at most this glue get a second chance to be used. */
  TIER_GLUE(6, 0, 12),
  /** The percentage of the work of propagation that goes into shortening those clauses. */
  VIVIFY_SHARE(10, 0, 100),
  /** The conflicts after which variables are first eliminated. Easy checks never get there. */
  ELIMINATION_START(1_000, 0, 2_000),
  /** The factor by which the conflicts grow from one round of that to the next. */
  ELIMINATION_GROWTH(8, 2, 16),
  /** The most work for one round. */
  ELIMINATION_WORK(500_000_000, 0, 1_000_000_000),
  /** A variable with more pairs of clauses to resolve is not tried. */
  RESOLVED_PAIRS(400, 1, 1_000),
  /** A variable stays if one of its resolvents has more literals. */
  RESOLVENT_SIZE(20, 2, 40),

  /** The words of garbage below which compacting the clauses does not pay. */
  GARBAGE_WORDS(50_000, 1, 200_000),
  /** How deep to follow reasons when shortening a learnt clause; bounds a recursion. */
  MINIMISATION_DEPTH(200, 0, 400),
  /** The fewest conflicts between two rapid restarts. */
  RESTART_INTERVAL(20, 1, 200),
  /** How much worse than usual recent glue must be for one, in percent. */
  RESTART_MARGIN(110, 50, 200),
  /** The conflicts over which recent glue is averaged. */
  RECENT_GLUE_WINDOW(32, 1, 256),
  /** The conflicts over which usual glue is averaged. */
  USUAL_GLUE_WINDOW(8_192, 1, 65_536),
  /** The conflicts in one unit of Luby's sequence, in a stable period. */
  LUBY_UNIT(200, 1, 1_000),
  /** The conflicts in the first period of rapid or of stable restarts. */
  RESTART_PERIOD(2_000, 2, 10_000),

  // The simplex and its theory.

  /** How many rows or variables are compared before the best so far is taken. */
  PIVOT_LOOKAHEAD(48, 1, 256),
  /** How often repaired variables may fail again before a check stops being greedy; -1 is never. */
  GREEDY_SETBACKS(3, -1, 32),
  /** Steps without progress before Bland's rule, which cannot cycle, picks the pivots. */
  STALL_LIMIT(30, -1, 100),
  /** The longest row that implies atoms; longer ones rarely do, and explain it badly. */
  PROPAGATION_ROW(30, 0, 200),

  /** A bound on a variable in more rows than this is not propagated. */
  PROPAGATION_COLUMN(100, 0, 1_000),
  /** One in this many refinements is a cut, and the others are branches. */
  CUT_PERIOD(4, 1, 16),
  /** Cuts with longer coefficients slow every later pivot. */
  CUT_BITS(12, 1, 80),
  /** So do cuts with more terms. */
  CUT_TERMS(40, 1, 200),

  // The integer core.

  /** The most rounds of presolve; later ones find little. */
  PRESOLVE_ROUNDS(30, 1, 60),
  /** The rounds of presolve that also propagate bounds. */
  PROPAGATION_ROUNDS(3, 0, 30),
  /** The passes of one propagation, since two rows can push a bound on for ever. */
  PROPAGATION_PASSES(4, 0, 16),
  /** The bits that a bound may gain in one step; the simplex refutes runaways at once. */
  PROPAGATION_GROWTH_BITS(64, 0, 256),
  /** The most terms that one substitution may write. */
  SUBSTITUTION_FILL(2_000, 0, 20_000),
  /** The most rows for which the quotient over the simplex's basis is priced. */
  QUOTIENT_ROWS(24, 0, 100),
  /** The highest price at which it runs; it rarely decides. */
  QUOTIENT_WORK(2_000_000, 0, 20_000_000),
  /** Branches on the system's own variables before they give way to the lattice. */
  COORDINATE_NODES(40, 0, 400),
  /** Branches on a reduced basis before slicing gives each slice a basis of its own. */
  LATTICE_NODES(300, 0, 3_000),
  /** The depth at which branching gives up; on an unbounded system it may never end. */
  BRANCHING_DEPTH(100_000, 1, 200_000),
  /** How many bits the entries of a kernel may gain before it is reduced again. */
  KERNEL_GROWTH_BITS(24, 0, 128),
  /** The sections that rounding tries for each variable, in one box. */
  ROUNDING_NODES(3, 0, 12),
  /** The half-width, in bits, of the first box that stands in for unbounded directions. */
  FIRST_BOX_BITS(7, 1, 16),
  /** Of the last: doubles cannot round reliably in a larger one. */
  LAST_BOX_BITS(34, 1, 48),
  /** Newton steps towards the analytic centre, which usually takes about ten. */
  NEWTON_STEPS(60, 1, 200),

  /** From this many equations or congruences on, modular methods compete. */
  MODULAR_ROWS(6, 1, 32),
  /** Their weight: they are polynomial, and know their price. */
  MODULAR_WEIGHT(4_000, 50, 10_000),
  /** The most solutions that are found one by one, in place of splitting a case for counting. */
  ENUMERATED_SOLUTIONS(1_000, 0, 2_000),
  /**
   * The first turn for each way to find the values of some variables; elimination is usually done
   * in it.
   */
  PROJECTION_TURN(50_000_000, 1_000, 100_000_000),

  // Objectives. Weights are in percent of the share of the search that tightens the bound.

  /** The work of the plain check for a first model, before the other methods join it. */
  FIRST_MODEL_WORK(10_000_000, 0, 50_000_000),
  /** The work for completing a hint to a model. */
  HINT_WORK(1_000_000_000, 0, 2_000_000_000),
  /** The least work for a step that aims beyond the next better value. */
  PROBE_WORK(3_000_000, 1_000, 30_000_000),
  /** Such a step gets this part of the plain steps' work besides, so that it keeps up with them. */
  PROBE_PART(16, 1, 64),
  /** A plain step gets this part, after which bolder ones have their chance. */
  PLAIN_STEP_PART(2, 1, 16),
  /** All steps up from the lower bound get this part: they pay only if the bound is nearly met. */
  ASCENT_PART(8, 1, 64),

  /** The weight of the search for cores, on a cost with several summands. */
  CORE_WEIGHT(300, 1, 1_000),
  /**
   * The percentage of its weight that it or branch and cut keeps while another method has a better
   * bound.
   */
  OUTDONE_WEIGHT(8, 1, 100),
  /** The most values of such a summand, through which cores climb one at a time. */
  CORE_VALUES(1_000, 2, 10_000),
  /** Branch and cut's weight on a program that is linear by nature. */
  PROGRAM_WEIGHT(1_000, 10, 4_000),
  /** Its weight where choices had to be made linear, and the objective is one variable. */
  WEAK_PROGRAM_WEIGHT(3, 1, 1_000),
  /** The most values of a variable that gets a 0/1 variable for each. */
  ONE_HOT_VALUES(128, 0, 256),
  /** The most switched rows on one form that are compared with the rows on its opposite. */
  OPPOSITE_ROWS(16, 0, 64),
  /** The least number of steps for which the tabu search keeps two tasks in their new order. */
  TABU_TENURE(5, 1, 20),
  /** The steps without a record after which it goes back to its best schedule. */
  TABU_RESTART(10_000, 10, 100_000),
  /** The steps without a record after which its weight has fallen from 4 to 1. */
  TABU_PATIENCE(30_000, 10, 1_000_000),

  /**
   * The price that a weighted automaton may have at its first chance; each later one doubles it.
   */
  FIRST_OPTIMUM_PRICE(100_000_000, 1_000, 1_000_000_000),
  /** How many times its price exceeds the work that the search has had by then. */
  OPTIMUM_CREDIT(30, 1, 1_000),
  // Mixed-integer programs. Weights and shares are in percent of the work of branch and cut.

  /** The most pivots before the basis is factored afresh. */
  REFACTOR_PIVOTS(100, 1, 300),
  /** The work for trying both values of the two-valued columns. */
  PROBING_WORK(40_000_000, 0, 100_000_000),
  /** The most rounds of cuts at the root. */
  CUT_ROUNDS(60, 0, 100),
  /** They end when three of them add less than this percentage to what the others have gained. */
  CUT_GAIN(1, 0, 50),
  /** The most cuts that one round keeps. */
  CUTS_PER_ROUND(200, 1, 400),
  /** A cut may have this many terms, and one more for every ten columns. */
  CUT_LENGTH(100, 2, 1_000),
  /** The most rows in a sum that is rounded into a cut. */
  AGGREGATED_ROWS(6, 1, 12),
  /** An integer with a wider range is cancelled from such a sum, like a real. */
  NARROW_VALUES(4, 1, 20),
  /** The branchings on a column after which its record is trusted without a trial. */
  RELIABLE_RECORD(4, 0, 16),
  /** The pivots of one trial. */
  TRIAL_PIVOTS(30, 1, 100),
  /** The share of the trials. */
  TRIAL_SHARE(40, 0, 90),
  /** The columns in a row that may fail to beat the best, before that is branched on. */
  BRANCHING_LOOKAHEAD(8, 1, 32),
  /** A plunge ends once it has crossed this percentage of the gap. */
  PLUNGE_GAP(30, 0, 100),
  /** The share of dives; four times as much while there is no solution. */
  DIVE_SHARE(6, 0, 20),
  /** The search starts again when the root has fixed more than this percentage of the integers. */
  RESTART_FIXED(20, 1, 100),
  /** The nodes after which that would throw too much away. */
  RESTART_NODES(2_000, 0, 10_000),
  /** The first weight of local search. */
  WALK_WEIGHT(50, 1, 400),
  /** The work without a better solution after which that has halved. */
  WALK_PATIENCE(3_000_000, 10_000, 100_000_000),
  /** The moves from which one of its steps chooses. */
  SAMPLED_MOVES(32, 1, 128),
  /** The first weight of the search of neighbourhoods. */
  NEIGHBOURHOOD_WEIGHT(60, 1, 400),
  /** The neighbourhoods without a better solution after which that has halved. */
  NEIGHBOURHOOD_PATIENCE(2, 1, 20),
  /** The work for each of the first neighbourhoods. */
  NEIGHBOURHOOD_WORK(20_000_000, 10_000, 100_000_000),
  /** The most rounds of cuts in one. */
  NEIGHBOURHOOD_CUT_ROUNDS(3, 0, 10),

  // Bit-vectors.

  /** Their lowerings: 0 is to integers, 1 to gates, and 2 both. */
  WORD_LOWERINGS(2, 0, 2),
  /** The weight of the gates where integers would have to spell out bits. */
  BITWISE_WEIGHT(800, 25, 1_600),
  /** The most work for circuits that a later check makes at once, to keep them for the next. */
  KEPT_GATES(1_000_000_000, 0, 2_000_000_000),

  // Products.

  /** The bits that an interval's end may have, beyond twice those of the longest number. */
  INTERVAL_BITS(64, 0, 128),
  /** A narrower interval is passed on if it has lost at least one part in two to this power. */
  INTERVAL_GAIN(4, 1, 8),
  /** The most steps of one propagation, for each term. */
  INTERVAL_STEPS(30, 10, 100),
  /** Divided by the number of terms: the cases of disjunctions that are tried for bounds. */
  INTERVAL_PROBES(2_000_000, 0, 4_000_000),
  /** The most work for the divisors of a known product. */
  FACTORING_WORK(300_000_000, 0, 600_000_000),
  /** A number with more divisors than this does not have them listed. */
  MOST_DIVISORS(20_000, 0, 40_000),
  /** The most values that a factor, a divisor or an exponent is split into. */
  LISTED_VALUES(256, 1, 512),
  /** Binary digits count as this many values more than there are digits. */
  SPLIT_VALUES(12, 0, 64),
  /** The most terms of an equation that is tested for being a product of two sums. */
  HYPERBOLA_TERMS(12, 0, 24),
  /** A product of sums with more terms than this is not multiplied out. */
  POLYNOMIAL_TERMS(2_000, 1, 4_000),
  /** Nor is one of a higher degree. */
  POLYNOMIAL_DEGREE(24, 2, 48),
  /** A product with a factor of at most so many values gets its lemmas before any candidate. */
  EAGER_VALUES(8, 0, 16),
  /** A wrong product is made exact at the value of a factor with fewer bits than this. */
  LINE_BITS(3, 0, 8),
  /** The lemmas of monotonicity for each wrong product, in one round. */
  ORDER_PAIRS(3, 0, 8),
  /** The refiner gives up at a product with more bits than this. */
  LEMMA_BITS(2_048, 64, 4_096),
  /** Or at one with more than this in its denominator, as near an irrational model. */
  LEMMA_PRECISION(96, 16, 192),
  /** The largest divisor of the formulas whose residues get lemmas. */
  LEMMA_MODULUS(64, 0, 128),
  /** The round from which small moduli get them too. */
  RESIDUE_ROUND(12, 0, 40),
  /** From this round on, products that share no factor are compared too. */
  BRIDGE_ROUND(8, 0, 30),
  /** But only if the formulas have at most so many ways to split a monomial. */
  BRIDGED_PRODUCTS(16, 0, 24),
  /** The rounds after which the refiner gives up. */
  PRODUCT_ROUNDS(2_000, 20, 4_000),
  /** The boxes in which unbounded factors look for a model. */
  FACTOR_BOXES(8, 0, 10),
  /** Millions of work, times the root of its size, that an unbounded problem gets. */
  PRODUCT_PATIENCE(1_000, 10, 2_000),
  /** The steps of an optimisation with products, while its cost is a real or has no bound. */
  OPEN_STEPS(200, 20, 400),
  /** The weight of the search over intervals. */
  PRUNING_WEIGHT(900, 0, 3_600),
  /** The weight of the refiner, where the other methods are complete. */
  REFINER_WEIGHT(600, 25, 3_600),
  /** Its weight where they only look for a model. */
  SOLE_REFINER_WEIGHT(7_200, 25, 14_400),

  // Interpolants.

  /** The first turn of each search for lemmas. */
  LEMMA_TURN(5_000_000, 1_000, 50_000_000),
  /** The weight of the search from the first part, whose disjunctions suit verifiers less. */
  REVERSED_WEIGHT(30, 1, 400),
  /** The work after which it joins. */
  REVERSED_DELAY(50_000_000, 0, 100_000_000),
  /** The linear cases that may be tried for one cube, beyond one for each of its bounds. */
  FARKAS_ROUNDS(2, 0, 8),
  /** A cube with more literals is summed up before each of them is tested. */
  LONG_CUBE(12, 0, 24),
  /** Interpolants with more subterms than this for each cut wait a while for the other search. */
  SMALL_INTERPOLANT(16, 0, 32),
  /** The work after which interpolants over bit-vectors fall back on quantifiers. */
  WORD_INTERPOLATION_WORK(500_000_000, 0, 500_000_000),
  /** Whether a run of like lemmas leads to a guess. */
  GUESS_LEMMAS(1, 0, 1),
  /** The steps that a guess may take for each part before it. */
  GUESS_STEPS(6, 0, 20),

  // Lattices.

  /** Entries of up to this many bits are reduced in machine words. */
  LLL_WORD_BITS(50, 8, 50),
  /** How many leading bits of longer entries are reduced at a time. */
  LLL_LEADING_BITS(36, 4, 44),
  /** Lovász's factor, in percent: higher gives a shorter basis, more slowly. */
  LLL_DELTA(99, 50, 99),
  /** Passes of size reduction after which doubles are taken to be too coarse. */
  SIZE_REDUCTION_PASSES(16, 1, 32),
  /** Tours of block reduction; later ones gain little. */
  BLOCK_TOURS(4, 0, 8),
  /** The most rows or columns for which enumeration is priced; the price is prohibitive by then. */
  ENUMERATION_COLUMNS(200, 1, 400),

  // The automaton.

  /** With more rows than this and more columns than the next, no search has a chance. */
  HOPELESS_ROWS(64, 1, 128),
  /** See {@link #HOPELESS_ROWS}. */
  HOPELESS_COLUMNS(256, 1, 512),
  /** Pages of 2^9 words: longer ones measure slower on large sets, shorter ones on small sets. */
  PAGE_SHIFT(9, 0, 12),
  /** On fewer pages, waking a thread takes longer than the work. */
  PARALLEL_PAGES(1_024, 1, 4_096),
  /** Into how many parts the sweep's way back cuts a run of letters: memory against time. */
  CHECKPOINT_PARTS(4, 2, 8),
  /** The longest run whose subsets the way back tries instead. */
  GUESSED_LETTERS(18, 1, 20),
  /** The most letters that a sweep's level may have; pricing takes time for each. */
  SWEEP_LETTERS(1 << 20, 1, 1 << 20),
  /** The same for a meet. */
  MEET_LETTERS(4_096, 1, 8_192),
  /** The letters between two checkpoints of a meet; the way back tries their subsets. */
  MEET_BLOCK(10, 1, 12),
  /** On fewer states, the two sides of a meet share one thread. */
  PARALLEL_STATES(1 << 14, 1, 1 << 16),
  /** Frontiers are often this many times smaller than estimated, which is worth a try. */
  MEET_OPTIMISM(8, 1, 32),
  /** The least estimate, in kilobytes, at which it is tried. */
  OPTIMISM_FROM(1_000_000, 0, 2_000_000),
  /** The greatest. */
  OPTIMISM_UP_TO(100_000_000, 1, 200_000_000),
  /** The states in one class of a meet in little memory, so that it stays in the cache. */
  CLASS_STATES(1 << 15, 1, 1 << 17),
  /** The most entries in the longer quarter of a side. */
  QUARTER_ENTRIES(1 << 23, 8, 1 << 24),
  /** A column with more values is spelt in several digits, so that quarters can be even. */
  QUARTER_RADIX(8, 2, 16),
  /** The classes in a thread's turn. */
  CLASS_BATCH(8, 1, 32),
  /** The bits of filter for each state: fewer let more false matches through. */
  FILTER_BITS(32, 1, 64);

  final int standard;
  final int least;
  final int most;

  Parameter(int standard, int least, int most) {
    this.standard = standard;
    this.least = least;
    this.most = most;
  }
}
