package dev.hashmark.check;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.job.Job;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Compiles a variant in the way of one front end. It is all that {@link Check} needs of one. */
public interface VariantBuilder {
  /**
   * One run of the preprocessor in a build.
   *
   * @param id tells it from the module's other executions
   * @param variant the variant that it takes. It may name another than the one that is being built.
   */
  record Execution(String module, String id, String variant, Supplier<Job> job) {}

  /** A message of the build of a module. */
  record Message(String module, Finding finding) {}

  /** Why a build stopped, in the module that it stopped in if that is known. */
  record Stop(@Nullable String module, Diagnostic cause) {}

  /** A finished build. Its files stay until it is closed. */
  interface Outcome extends AutoCloseable {
    boolean passed();

    /**
     * The executions that the build got to, as they are for its variant or for one that builds
     * alike.
     */
    List<Execution> executions(CheckedVariant variant);

    /** The warnings and the compilers' errors for such a variant, placed in its sources. */
    List<Message> messages(CheckedVariant variant, VariantOutputs outputs);

    /** These are shown only where no other error explains the failure. */
    default List<Stop> stops(VariantOutputs outputs) {
      return List.of();
    }

    @Override
    default void close() {}
  }

  /**
   * Whether the builds of two variants must end alike, provided that they preprocess to the same
   * files.
   */
  boolean buildsAlike(CheckedVariant one, CheckedVariant other);

  /**
   * The executions that a variant is expected to have. They only decide which builds are started,
   * so they may lack the sources that the build itself generates.
   */
  List<Execution> plan(CheckedVariant variant);

  /**
   * Starts the build of a variant. The supplier that it returns waits for the end.
   *
   * @param planned renders the plan. It gives null if the sources have errors.
   */
  Supplier<Outcome> start(CheckedVariant variant, Supplier<@Nullable VariantOutputs> planned);
}
