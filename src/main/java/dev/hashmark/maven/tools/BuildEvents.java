package dev.hashmark.maven.tools;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.function.Consumer;
import org.apache.maven.execution.ExecutionEvent;
import org.apache.maven.execution.ExecutionListener;
import org.apache.maven.execution.MavenExecutionRequest;
import org.apache.maven.execution.MavenSession;

/**
 * Listens to a session's events. A listener that is added this way hears of a goal before its
 * parameters are filled in.
 */
final class BuildEvents {
  private BuildEvents() {}

  /** The listener hears each event after Maven's own, which still gets all. */
  static void listen(MavenSession session, Consumer<ExecutionEvent> listener) {
    MavenExecutionRequest request = session.getRequest();
    ExecutionListener earlier = request.getExecutionListener();
    InvocationHandler both =
        (proxy, method, arguments) -> {
          if (method.getDeclaringClass() == Object.class) {
            return method.invoke(listener, arguments);
          }
          try {
            if (earlier != null) {
              method.invoke(earlier, arguments);
            }
          } catch (InvocationTargetException e) {
            throw requireNonNullElse(e.getCause(), e);
          }
          listener.accept((ExecutionEvent) requireNonNull(arguments)[0]);
          return null;
        };
    request.setExecutionListener(
        (ExecutionListener)
            Proxy.newProxyInstance(
                ExecutionListener.class.getClassLoader(),
                new Class<?>[] {ExecutionListener.class},
                both));
  }
}
