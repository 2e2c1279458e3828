package dev.hashmark;

import dev.hashmark.build.Build;
import dev.hashmark.build.FileRenderer;
import dev.hashmark.build.Job;
import dev.hashmark.build.Messages;
import dev.hashmark.build.Outcome;
import dev.hashmark.build.Progress;
import dev.hashmark.config.Configuration;
import dev.hashmark.config.Host;
import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Failure;
import dev.hashmark.render.Output;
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
    Outcome outcome = Build.run(job, Progress.NONE);
    return new Result(outcome, job.folders().target(), deliver(outcome.messages(), options));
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
    messages.addAll(job.preface().messages());
    Source source = Source.of(job.folders().base().resolve("Text.java"), "Text.java", text);
    StringBuilder result = new StringBuilder();
    for (Output output : new FileRenderer(job).render(source, job.globals(), messages).outputs()) {
      result.append(output.mark()).append(output.text());
    }
    deliver(messages.list(), options);
    return result.toString();
  }

  private static Job job(Options options) {
    try {
      return Configuration.resolve(options.settings(), Host.plain(options.extensions()));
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
