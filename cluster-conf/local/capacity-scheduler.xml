<?xml version="1.0" encoding="UTF-8"?>
<!--
  One queue that may have everything.
-->
<configuration>
  <property><name>yarn.scheduler.capacity.root.queues</name><value>default</value></property>
  <property><name>yarn.scheduler.capacity.root.default.capacity</name><value>100</value></property>

  <!-- Lets a job start while the master of the one before is still ending. -->
  <property>
    <name>yarn.scheduler.capacity.maximum-am-resource-percent</name>
    <value>0.5</value>
  </property>

  <!-- With one node there is no better place to wait for. -->
  <property><name>yarn.scheduler.capacity.node-locality-delay</name><value>-1</value></property>
  <property>
    <name>yarn.scheduler.capacity.per-node-heartbeat.maximum-offswitch-assignments</name>
    <value>16</value>
  </property>
</configuration>
