// Tells the platform that registration is over. The message holds nothing private.
document.querySelector("#finish").addEventListener("click", () => {
  (window.opener || window.parent).postMessage({ subject: "org.imsglobal.lti.close" }, "*");
});
