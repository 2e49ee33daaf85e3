<?xml version="1.0" encoding="UTF-8"?>
<!--
  MapReduce on the local YARN, tuned to start small jobs quickly.
-->
<configuration>
  <property><name>mapreduce.framework.name</name><value>yarn</value></property>

  <!-- Containers see Hadoop's jars and the job's, and nothing else. -->
  <property>
    <name>mapreduce.application.classpath</name>
    <value>@folder@/conf,@folder@/lib/*</value>
  </property>
  <property><name>mapreduce.shuffle.port</name><value>0</value></property>

  <!-- There is no history server. -->
  <property>
    <name>mapreduce.jobhistory.address</name>
    <value>127.0.0.1:@history-port@</value>
  </property>
  <property>
    <name>mapreduce.jobhistory.webapp.address</name>
    <value>127.0.0.1:@history-port@</value>
  </property>

  <!-- The application master listens on every address, whatever the settings say; the agent keeps
       it on loopback. -->
  <property>
    <name>yarn.app.mapreduce.am.admin-command-opts</name>
    <value>"-javaagent:@folder@/local-cluster.jar" -Djava.net.preferIPv4Stack=true</value>
  </property>
  <property><name>yarn.app.mapreduce.am.resource.mb</name><value>512</value></property>
  <property>
    <name>yarn.app.mapreduce.am.command-opts</name>
    <value>-Xmx384m -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:-UsePerfData -XX:+UnlockDiagnosticVMOptions -XX:-BytecodeVerificationRemote</value>
  </property>

  <!-- Without the optimizing compiler and the verifier a task starts sooner; a large graph takes
       longer. -->
  <property>
    <name>mapreduce.map.java.opts</name>
    <value>-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:-UsePerfData -XX:+UnlockDiagnosticVMOptions -XX:-BytecodeVerificationRemote</value>
  </property>
  <property>
    <name>mapreduce.reduce.java.opts</name>
    <value>-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:-UsePerfData -XX:+UnlockDiagnosticVMOptions -XX:-BytecodeVerificationRemote</value>
  </property>
  <property><name>mapreduce.map.memory.mb</name><value>1024</value></property>
  <property><name>mapreduce.reduce.memory.mb</name><value>1024</value></property>
  <property><name>mapreduce.task.io.sort.mb</name><value>64</value></property>

  <!-- Reducers would only take the cores from the mappers that they wait for. -->
  <property><name>mapreduce.job.reduce.slowstart.completedmaps</name><value>1</value></property>
  <property><name>mapreduce.map.speculative</name><value>false</value></property>
  <property><name>mapreduce.reduce.speculative</name><value>false</value></property>

  <!-- Short heartbeats, and one copy of each file. -->
  <property>
    <name>yarn.app.mapreduce.am.scheduler.heartbeat.interval-ms</name>
    <value>200</value>
  </property>
  <property><name>mapreduce.task.progress-report.interval</name><value>500</value></property>
  <property><name>mapreduce.client.submit.file.replication</name><value>1</value></property>
</configuration>
