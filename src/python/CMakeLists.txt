# The libraries of the wheel. It can hold no links, so each lies under the one name by which it is opened.
install(FILES $<TARGET_FILE:brdc_c> DESTINATION brdc RENAME libbrdc_c.so COMPONENT wheel)
foreach(level IN LISTS BRDC_LEVELS)
  install(FILES $<TARGET_FILE:brdc_c_${level}> DESTINATION brdc/glibc-hwcaps/${level}
    RENAME $<TARGET_SONAME_FILE_NAME:brdc_c_${level}> COMPONENT wheel)
endforeach()
