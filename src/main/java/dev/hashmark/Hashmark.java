package dev.hashmark;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Failure;
import dev.hashmark.diagnostic.Messages;
import dev.hashmark.job.Job;
import dev.hashmark.job.Progress;
import dev.hashmark.render.Output;
import dev.hashmark.run.CompletedRun;
import dev.hashmark.run.FileRenderer;
import dev.hashmark.run.Pipeline;
import dev.hashmark.settings.Host;
import dev.hashmark.settings.JobResolver;
import dev.hashmark.source.Source;
import java.util.List;

/** Runs the preprocessor. Calls share no state, so any thread may make them. */
public final class Hashmark {
  private Hashmark() {}

  /**
   * Preprocesses the source folders into the target.
   *
   * @throws HashmarkException if there was any error
   */
  public static Result run(Options options) {
    Job job = job(options);
    CompletedRun run = Pipeline.run(job, Progress.NONE);
    return new Result(run, job.folders().target(), deliver(run.messages(), options));
  }

  /**
   * Preprocesses a text, as if it were a file {@code Text.java} in the base folder. Nothing is
   * written. The result is empty if the text excludes itself; if it saves several outputs they are
   * joined.
   *
   * @throws HashmarkException if there was any error
   */
  public static String render(String text, Options options) {
    Job job = job(options);
    Messages messages = new Messages();
    messages.addAll(job.settingsLog().messages());
    Source source = Source.of(job.folders().base().resolve("Text.java"), "Text.java", text);
    StringBuilder result = new StringBuilder();
    for (Output output : new FileRenderer(job).render(source, job.globals(), messages).outputs()) {
      result.append(output.mark()).append(output.text());
    }
    messages.failIfWarned(job.policy().failOnWarning());
    deliver(messages.list(), options);
    return result.toString();
  }

  private static Job job(Options options) {
    try {
      return JobResolver.resolve(options.settings(), Host.plain(options.extensions()));
    } catch (Failure e) {
      Message message = new Message(e.diagnostic());
      options.logger().accept(message);
      throw new HashmarkException(List.of(message));
    }
  }

  private static List<Message> deliver(List<Diagnostic> diagnostics, Options options) {
    List<Message> messages = diagnostics.stream().map(Message::new).toList();
    messages.forEach(options.logger());
    List<Message> errors =
        messages.stream().filter(message -> message.level() == Message.Level.ERROR).toList();
    if (!errors.isEmpty()) {
      throw new HashmarkException(errors);
    }
    return messages;
  }
}
