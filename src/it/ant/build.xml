<project default="run">
  <property name="hashmark.jar" location="../../../target/hashmark.jar"/>
  <property name="edition" value="free"/>
  <taskdef resource="dev/hashmark/ant/antlib.xml" classpath="${hashmark.jar}"/>

  <target name="run">
    <hashinclude srcdir="src" check="true"/>
    <preprocess target="build/src">
      <sources><path>src</path></sources>
      <vars><var name="edition">${edition}</var></vars>
    </preprocess>
    <process todir="build/site" processType="xml" overwrite="true">
      <fileset dir="pages"/>
    </process>
    <mkdir dir="build/classes"/>
    <javac srcdir="build/src" destdir="build/classes" includeantruntime="false"/>
    <java classname="app.Main" classpath="build/classes" fork="true" failonerror="true"/>
  </target>
</project>
