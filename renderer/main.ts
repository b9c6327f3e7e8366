import { mount } from 'svelte';
import { logBugs } from './desktop/log-bugs.ts';
import App from './shell/app.svelte';
import './styles/theme.css';
import './styles/controls.css';
import './styles/layout.css';

logBugs();
mount(App, { target: document.body });
