[assembly: LikeTypes.VarDyn]
