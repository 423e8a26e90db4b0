The libraries in lib/, and their licences. The folders beside this file hold the licence texts
and notices that the libraries carry, and those of MariaDB's driver, which is under the LGPL.
<#list dependencyMap as entry>
<#assign library = entry.getKey()/>

${library.groupId}:${library.artifactId}:${library.version}
<#list entry.getValue() as licence>
  ${licence}
</#list>
<#list library.licenses as licence>
<#if licence.url?has_content>
  ${licence.url}
</#if>
</#list>
</#list>
