<?xml version="1.0" encoding="UTF-8"?>
<!--
  One ResourceManager and one NodeManager.
-->
<configuration>
  <property><name>yarn.resourcemanager.hostname</name><value>127.0.0.1</value></property>
  <property><name>yarn.resourcemanager.address</name><value>127.0.0.1:@yarn-port@</value></property>
  <property>
    <name>yarn.resourcemanager.scheduler.address</name>
    <value>127.0.0.1:@scheduler-port@</value>
  </property>
  <property>
    <name>yarn.resourcemanager.resource-tracker.address</name>
    <value>127.0.0.1:@tracker-port@</value>
  </property>
  <property><name>yarn.resourcemanager.admin.address</name><value>127.0.0.1:0</value></property>
  <property>
    <name>yarn.resourcemanager.webapp.address</name>
    <value>127.0.0.1:@yarn-web-port@</value>
  </property>
  <property><name>yarn.nodemanager.hostname</name><value>127.0.0.1</value></property>
  <property><name>yarn.nodemanager.localizer.address</name><value>127.0.0.1:0</value></property>
  <property><name>yarn.nodemanager.webapp.address</name><value>127.0.0.1:0</value></property>
  <property><name>yarn.nodemanager.aux-services</name><value>mapreduce_shuffle</value></property>

  <!-- What may be promised to containers: a job's master and ten workers of the default size.
       Little of it is used on a small graph. -->
  <property><name>yarn.nodemanager.resource.memory-mb</name><value>12288</value></property>
  <property><name>yarn.nodemanager.resource.cpu-vcores</name><value>32</value></property>
  <property><name>yarn.scheduler.minimum-allocation-mb</name><value>128</value></property>
  <property><name>yarn.scheduler.maximum-allocation-mb</name><value>8192</value></property>
  <property><name>yarn.scheduler.maximum-allocation-vcores</name><value>32</value></property>

  <!-- The heap limit is limit enough, and a well-filled disk is no reason to refuse work. -->
  <property><name>yarn.nodemanager.container-monitor.enabled</name><value>false</value></property>
  <property><name>yarn.nodemanager.pmem-check-enabled</name><value>false</value></property>
  <property><name>yarn.nodemanager.vmem-check-enabled</name><value>false</value></property>
  <property><name>yarn.nodemanager.disk-health-checker.enable</name><value>false</value></property>

  <!-- Containers' logs stay here, in a folder for each application. -->
  <property><name>yarn.nodemanager.log-dirs</name><value>@folder@/logs</value></property>

  <!-- Copies of job jars are removed soon. -->
  <property>
    <name>yarn.nodemanager.localizer.cache.target-size-mb</name>
    <value>512</value>
  </property>

  <!-- Short heartbeats, since a small job spends most of its time waiting for them. -->
  <property>
    <name>yarn.resourcemanager.nodemanagers.heartbeat-interval-ms</name>
    <value>200</value>
  </property>

  <!-- Containers inherit the Java and the locale of the cluster. -->
  <property>
    <name>yarn.nodemanager.env-whitelist</name>
    <value>JAVA_HOME,PATH,LANG,LC_ALL,TZ</value>
  </property>
</configuration>
