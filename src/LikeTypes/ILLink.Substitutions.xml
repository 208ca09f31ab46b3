<!-- Says what [FeatureSwitchDefinition] does, for the trimmer and the native compiler of .NET 8, which do not know that attribute. -->
<linker>
  <assembly fullname="LikeTypes" feature="LikeTypes.RuntimeBinder.IsEnabled" featurevalue="false">
    <type fullname="LikeTypes.CompilerServices.DynamicSite">
      <method signature="System.Boolean get_IsRuntimeBinderEnabled()" body="stub" value="false" />
    </type>
  </assembly>
</linker>
